package typequake.compiler;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Warm compiler processes, one for each concurrent caller. None outlives the JVM. */
public final class EnginePool implements AutoCloseable {
  private final Installation installation;
  private final int threads;
  private final Deque<Engine> idle = new ArrayDeque<>();
  private final Set<Engine> running = new HashSet<>();
  private final ScheduledThreadPoolExecutor watchdog;
  private final Thread shutdownHook = new Thread(this::stopAll, "compiler-shutdown");
  private boolean closed;

  /** Uses the folder that holds the native {@code tsc} and its {@code lib.*.d.ts} files. */
  public EnginePool(Path typescriptDirectory) throws IOException {
    this(typescriptDirectory, 1);
  }

  /** The cores are shared out among this many compilers. */
  public EnginePool(Path typescriptDirectory, int jobs) throws IOException {
    threads = Math.max(1, Runtime.getRuntime().availableProcessors() / jobs);
    installation = Installation.inspect(typescriptDirectory);
    watchdog =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "compiler-watchdog");
              thread.setDaemon(true);
              return thread;
            });
    watchdog.setRemoveOnCancelPolicy(true);
    Runtime.getRuntime().addShutdownHook(shutdownHook);
  }

  public String version() {
    return installation.version();
  }

  /** Changes whenever the compiler or one of its library files does. */
  public String hash() {
    return installation.hash();
  }

  /**
   * Lends a compiler to the work. When the limit passes, the process is killed and the work's next
   * request throws a {@link CompilerFailure}; the next caller gets a new process.
   */
  public <T> T with(Duration limit, Function<Engine, T> work) {
    Engine engine = borrow();
    ScheduledFuture<?> alarm =
        watchdog.schedule(() -> engine.expire(limit), limit.toMillis(), TimeUnit.MILLISECONDS);
    boolean finished = false;
    try {
      T result = work.apply(engine);
      finished = true;
      return result;
    } finally {
      boolean inTime = alarm.cancel(false);
      giveBack(engine, finished && inTime && engine.isReusable());
    }
  }

  @Override
  public void close() {
    stopAll();
    watchdog.shutdownNow();
    try {
      Runtime.getRuntime().removeShutdownHook(shutdownHook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and finds nothing left to stop.
    }
  }

  private synchronized Engine borrow() {
    if (closed) {
      throw CompilerFailure.died("the compiler was shut down");
    }
    for (Engine warm = idle.poll(); warm != null; warm = idle.poll()) {
      if (warm.isReusable()) {
        return warm;
      }
      giveBack(warm, false);
    }
    Engine engine = new Engine(installation, threads);
    running.add(engine);
    return engine;
  }

  private synchronized void giveBack(Engine engine, boolean reusable) {
    if (reusable && !closed) {
      idle.push(engine);
    } else {
      running.remove(engine);
      engine.stop();
    }
  }

  private synchronized void stopAll() {
    closed = true;
    running.forEach(Engine::stop);
    running.clear();
    idle.clear();
  }
}
