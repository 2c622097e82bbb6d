package typequake.runner.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import typequake.compare.Comparer;
import typequake.compiler.CompilerFailure;
import typequake.compiler.Engine;
import typequake.compiler.EnginePool;
import typequake.compiler.syntax.SourceFile;
import typequake.crawler.ImportReader;
import typequake.crawler.files.Reasons;
import typequake.runner.RunFailure;
import typequake.runner.RunSettings;

/** The compilers of a run. However many threads ask, at most {@code jobs} work at once. */
public final class Compilers implements ImportReader, Comparer.Engines, AutoCloseable {
  private final EnginePool pool;
  private final Semaphore permits;
  private final Duration timeout;

  public Compilers(RunSettings settings) {
    try {
      pool = new EnginePool(settings.compiler(), settings.jobs());
    } catch (IOException e) {
      throw RunFailure.unfinished("the installation is damaged: " + Reasons.of(e));
    }
    permits = new Semaphore(settings.jobs());
    timeout = settings.timeout();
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

  /** Ctrl-C stops the compilers too. What they did then says nothing about the package. */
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
  public ObjectNode inheritedOptions(Path folder, String base) throws IOException {
    try {
      return with(engine -> engine.inheritedOptions(folder, base));
    } catch (CompilerFailure e) {
      throw new IOException(base + " could not be read: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
