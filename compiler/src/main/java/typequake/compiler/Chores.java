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

  private final Engine owner;

  /** A chore runs on the thread that completes it with a compiler. */
  private final Deque<CompletableFuture<Engine>> open = new ConcurrentLinkedDeque<>();

  Chores(Engine owner) {
    this.owner = owner;
  }

  @SuppressWarnings("CollectionUndefinedEquality")
  <T> Supplier<T> offer(Function<Engine, T> work) {
    CompletableFuture<Engine> chore = new CompletableFuture<>();
    CompletableFuture<T> result = chore.thenApply(work);
    open.add(chore);
    return () -> {
      open.remove(chore);
      chore.complete(owner);
      return await(result);
    };
  }

  /** False if there was none. */
  boolean runNext(Engine engine) {
    CompletableFuture<Engine> chore = open.pollLast();
    if (chore != null) {
      chore.complete(engine);
    }
    return chore != null;
  }

  void drop() {
    open.clear();
  }

  /** While a helper works on the result, the owner does other chores. */
  private <T> T await(CompletableFuture<T> result) {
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
