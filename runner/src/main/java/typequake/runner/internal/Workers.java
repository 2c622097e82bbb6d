package typequake.runner.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Function;
import typequake.model.RunFailure;

/** Does the same work for many items on several threads. */
final class Workers {
  private Workers() {}

  /**
   * Starts the items in order. The first exception ends all.
   *
   * @param finished takes each item with its result as it comes, on the caller's thread
   */
  static <T, R> void forEach(
      List<T> items, int threads, Function<T, R> work, BiConsumer<T, R> finished) {
    ExecutorService executor = Executors.newFixedThreadPool(threads, Workers::daemon);
    try {
      CompletionService<Map.Entry<T, R>> completions = new ExecutorCompletionService<>(executor);
      for (T item : items) {
        var unused = completions.submit(() -> Map.entry(item, work.apply(item)));
      }
      for (int left = items.size(); left > 0; left--) {
        Map.Entry<T, R> done = completions.take().get();
        finished.accept(done.getKey(), done.getValue());
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw RunFailure.unfinished("the run was interrupted");
    } finally {
      executor.shutdownNow();
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "typequake-worker");
    thread.setDaemon(true);
    return thread;
  }
}
