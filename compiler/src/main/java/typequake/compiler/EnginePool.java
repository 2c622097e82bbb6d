package typequake.compiler;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Warm compiler processes, one for each concurrent caller. None outlives the JVM. */
public final class EnginePool implements AutoCloseable {
  /** A compiler that was given back more recently than this is about to be borrowed again. */
  private static final long IDLE_NANOS = 50_000_000;

  private final Installation installation;
  private final int threads;
  private final Deque<Engine> idle = new ArrayDeque<>();
  private final Set<Engine> running = new HashSet<>();
  private final Map<String, Object> shared = new ConcurrentHashMap<>();
  private final ScheduledThreadPoolExecutor watchdog;
  private final Thread shutdownHook = new Thread(this::stopAll, "compiler-shutdown");
  private final int jobs;

  /** Each compiler that does chores, with the one that offered them. */
  private final Map<Engine, Engine> helpers = new HashMap<>();

  private long lastReturn = System.nanoTime() - IDLE_NANOS;
  private boolean closed;

  /**
   * Shares the cores among {@code jobs} compilers.
   *
   * @param typescriptDirectory holds the native {@code tsc} and its {@code lib.*.d.ts} files
   */
  public EnginePool(Path typescriptDirectory, int jobs) throws IOException {
    this.jobs = jobs;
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
    engine.startClock(limit);
    ScheduledFuture<?> alarm = expireAfter(limit, limit, engine);
    boolean finished = false;
    try {
      T result = work.apply(engine);
      finished = true;
      return result;
    } finally {
      boolean inTime = alarm.cancel(false);
      dismissHelpers(engine);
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

  /** The failure names the limit. */
  ScheduledFuture<?> expireAfter(Duration delay, Duration limit, Engine engine) {
    return watchdog.schedule(() -> expire(engine, limit), delay.toMillis(), TimeUnit.MILLISECONDS);
  }

  synchronized boolean isHelping(Engine owner) {
    return helpers.containsValue(owner);
  }

  Map<String, Object> shared() {
    return shared;
  }

  /** Puts a compiler to the owner's chores, if fewer than the jobs are at work. */
  synchronized void findHelp(Engine owner) {
    if (closed
        || running.size() - idle.size() >= jobs
        || System.nanoTime() - lastReturn < IDLE_NANOS) {
      return;
    }
    Engine helper = borrow();
    helpers.put(helper, owner);
    Thread thread = new Thread(() -> help(helper, owner), "compiler-helper");
    thread.setDaemon(true);
    thread.start();
  }

  private void help(Engine helper, Engine owner) {
    boolean hasWorked = true;
    while (hasWorked && helper.isReusable()) {
      hasWorked = owner.chores().runNext(helper);
    }
    synchronized (this) {
      helpers.remove(helper);
      giveBack(helper, helper.isReusable());
    }
  }

  private synchronized void expire(Engine owner, Duration limit) {
    owner.connection().expire(limit);
    expireHelpers(owner, limit);
  }

  /** The owner has finished, so the results of its helpers are no longer needed. */
  private synchronized void dismissHelpers(Engine owner) {
    lastReturn = System.nanoTime();
    owner.chores().drop();
    expireHelpers(owner, Duration.ZERO);
  }

  private synchronized void expireHelpers(Engine owner, Duration limit) {
    for (Map.Entry<Engine, Engine> helper : helpers.entrySet()) {
      if (helper.getValue().equals(owner)) {
        helper.getKey().connection().expire(limit);
      }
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
    Engine engine = new Engine(installation, threads, this);
    running.add(engine);
    return engine;
  }

  private synchronized void giveBack(Engine engine, boolean reusable) {
    if (reusable && !closed && !engine.isWorn()) {
      idle.push(engine);
    } else {
      running.remove(engine);
      engine.connection().close();
    }
  }

  private synchronized void stopAll() {
    closed = true;
    running.forEach(engine -> engine.connection().close());
    running.clear();
    idle.clear();
  }
}
