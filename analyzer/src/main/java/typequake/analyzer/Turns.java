package typequake.analyzer;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs several jobs on one compiler, one at a time. A job runs until it waits for a request, and
 * once all wait, their requests are served together.
 */
public final class Turns<R> {
  private final Function<R, List<R>> server;
  private final List<R> awaited = new ArrayList<>();
  private int running;

  /** The server answers a request and any others that it can, and gives all that it answered. */
  public Turns(Function<R, List<R>> server) {
    this.server = server;
  }

  /** Gives each job's outcome once all have ended. */
  public <T> List<CompletableFuture<T>> run(List<Supplier<T>> jobs) {
    synchronized (this) {
      running = jobs.size();
    }
    List<CompletableFuture<T>> outcomes =
        jobs.stream()
            .map(job -> CompletableFuture.supplyAsync(() -> inTurn(job), Turns::start))
            .toList();
    CompletableFuture.allOf(outcomes.toArray(CompletableFuture<?>[]::new))
        .exceptionally(failure -> null)
        .join();
    return outcomes;
  }

  /** Lets the other jobs go on until the request is answered. */
  public synchronized void await(R request) {
    awaited.add(request);
    running--;
    while (awaited.contains(request)) {
      if (running == 0) {
        serve();
      } else {
        try {
          wait();
        } catch (InterruptedException e) {
          throw new IllegalStateException("nothing interrupts the thread of a job", e);
        }
      }
    }
  }

  private void serve() {
    int waiting = awaited.size();
    while (!awaited.isEmpty()) {
      awaited.removeAll(server.apply(awaited.get(0)));
    }
    running += waiting;
    notifyAll();
  }

  private synchronized <T> T inTurn(Supplier<T> job) {
    try {
      return job.get();
    } finally {
      if (--running == 0) {
        notifyAll();
      }
    }
  }

  private static void start(Runnable job) {
    Thread thread = new Thread(job, "typequake-turn");
    thread.setDaemon(true);
    thread.start();
  }
}
