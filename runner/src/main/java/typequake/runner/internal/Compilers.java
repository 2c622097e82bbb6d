package typequake.runner.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import typequake.analyzer.load.SharedFiles;
import typequake.compare.Comparer;
import typequake.compiler.CompilerFailure;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.EnginePool;
import typequake.compiler.ProjectConfig;
import typequake.compiler.syntax.SourceFile;
import typequake.crawler.ImportReader;
import typequake.crawler.files.Reasons;
import typequake.model.RunFailure;
import typequake.runner.RunSettings;
import typequake.runner.ScanOptions;

/** The compilers of a run. However many threads ask, at most {@code jobs} work at once. */
public final class Compilers implements ImportReader, Comparer.Engines, AutoCloseable {
  private static final int CIRCULAR_EXTENDS = 18000;
  private static final int FIRST_SEMANTIC_ERROR = 2000;

  private final EnginePool pool;
  private final Semaphore permits;
  private final Duration timeout;
  private volatile CompletableFuture<Void> warmUp = CompletableFuture.completedFuture(null);

  public Compilers(RunSettings settings) {
    try {
      pool = new EnginePool(settings.compiler(), settings.jobs());
    } catch (IOException e) {
      throw RunFailure.unfinished("the installation is damaged: " + Reasons.of(e));
    }
    permits = new Semaphore(settings.jobs());
    timeout = settings.timeout();
  }

  /** Has a compiler start and parse its libraries, while the caller goes on. */
  public Compilers warmedUp() {
    // Whatever fails here fails again for the first package, and is told then.
    warmUp =
        CompletableFuture.runAsync(() -> pool.with(timeout, SharedFiles::libraries))
            .exceptionally(failure -> null);
    return this;
  }

  public String version() {
    return pool.version();
  }

  @Override
  public String hash() {
    return pool.hash();
  }

  /** The time limit starts once a compiler is free. */
  public <T> T with(Function<Engine, T> work) {
    return with(timeout, work);
  }

  @Override
  public <T> T with(Duration limit, Function<Engine, T> work) {
    warmUp.join();
    permits.acquireUninterruptibly();
    try {
      T result = pool.with(limit, work);
      checkNotInterrupted();
      return result;
    } catch (CompilerFailure e) {
      checkNotInterrupted();
      throw e;
    } finally {
      permits.release();
    }
  }

  /** Throws {@link RunFailure} if the compiler refuses what {@code --set} asks for. */
  public void requireUsable(ScanOptions options) {
    List<String> problems =
        options.base().equals(CompilerOptions.standard())
            ? List.of()
            : with(options.base()::problems);
    if (!problems.isEmpty()) {
      throw RunFailure.unusable("--set: " + String.join(" ", problems));
    }
  }

  /**
   * Ctrl-C stops the compilers too, and what they did then must not be stored as the package's
   * result. Java tells of a shutdown only by refusing changes to its hooks. A flag that a hook sets
   * could come too late, since hooks run side by side, and one of them kills the compilers.
   */
  public static void checkNotInterrupted() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread());
    } catch (IllegalStateException shuttingDown) {
      throw RunFailure.unfinished("the run was interrupted");
    }
  }

  @Override
  public Imports read(String path, String text) throws IOException {
    try {
      SourceFile file = with(engine -> engine.parse(path, text));
      return new Imports(file.moduleSpecifiers(), file.typeReferences(), file.pathReferences());
    } catch (CompilerFailure e) {
      throw new IOException(path + " could not be parsed: " + e.getMessage(), e);
    }
  }

  @Override
  public ObjectNode optionsOf(Path config) throws IOException {
    try {
      return with(engine -> Uncheck.get(() -> optionsOf(config, engine)));
    } catch (CompilerFailure e) {
      throw new IOException(config + " could not be read: " + e.getMessage(), e);
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** The same on a compiler that the caller holds. It refuses a cycle and a syntax error. */
  public static ObjectNode optionsOf(Path config, Engine engine) throws IOException {
    ProjectConfig read = ProjectConfig.read(config, engine);
    for (Diagnostic error : read.errors()) {
      if (error.code() == CIRCULAR_EXTENDS || error.code() < FIRST_SEMANTIC_ERROR) {
        Path file = error.file().isEmpty() ? config : Path.of(error.file());
        throw new IOException(file.getFileName() + " cannot be read: " + error.summary());
      }
    }
    return read.options();
  }

  @Override
  public void close() {
    pool.close();
  }
}
