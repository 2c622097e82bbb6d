package typequake.compiler;

import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Work that any compiler can do for the one that offers it. An idle compiler takes it from the
 * back, and the owner does itself what nobody has started when it needs the result.
 */
final class Chores {
  private final class Chore<T> {
    private final Function<Engine, T> work;
    private final CompletableFuture<T> result = new CompletableFuture<>();

    Chore(Function<Engine, T> work) {
      this.work = work;
    }

    void run(Engine engine) {
      try {
        result.complete(work.apply(engine));
      } catch (RuntimeException | Error e) {
        result.completeExceptionally(e);
      }
    }

    T get() {
      if (open.remove(this)) {
        run(owner);
      }
      // Waiting for a helper is time for another chore.
      boolean hasWorked = true;
      while (!result.isDone() && hasWorked) {
        hasWorked = runNext(owner);
      }
      try {
        return result.join();
      } catch (CompletionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    }
  }

  private final Engine owner;
  private final Deque<Chore<?>> open = new ConcurrentLinkedDeque<>();

  Chores(Engine owner) {
    this.owner = owner;
  }

  <T> Supplier<T> offer(Function<Engine, T> work) {
    Chore<T> chore = new Chore<>(work);
    open.add(chore);
    return chore::get;
  }

  /** False if there was none. */
  boolean runNext(Engine engine) {
    Chore<?> chore = open.pollLast();
    if (chore != null) {
      chore.run(engine);
    }
    return chore != null;
  }

  void drop() {
    open.clear();
  }
}
