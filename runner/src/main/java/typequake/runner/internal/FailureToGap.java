package typequake.runner.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.compiler.CompilerFailure;
import typequake.compiler.external.NoAnswer;
import typequake.crawler.CrawlAborted;
import typequake.crawler.files.Reasons;
import typequake.model.Gap;
import typequake.results.store.StoreException;
import typequake.runner.RunFailure;

/** Turns what goes wrong with one package into its gap, so that the run goes on. */
public final class FailureToGap {
  private FailureToGap() {}

  /** Work that may have to read files. */
  public interface Work<T> {
    T run() throws IOException;
  }

  public static <T> T guarded(Work<T> work, Function<Gap, T> stopped) {
    try {
      return work.run();
    } catch (CompilerFailure e) {
      return stopped.apply(Pipeline.gapOf(e, "while looking for its exports, "));
    } catch (NoAnswer e) {
      return stopped.apply(
          Gap.of(e.timedOut() ? Gap.Kind.TIMEOUT : Gap.Kind.CRASH, "a compiler " + e.getMessage()));
    } catch (IOException e) {
      return stopped.apply(Gap.of(Gap.Kind.UNREADABLE, Reasons.of(e)));
    } catch (UncheckedIOException e) {
      return stopped.apply(Gap.of(Gap.Kind.UNREADABLE, Reasons.of(requireNonNull(e.getCause()))));
    } catch (RunFailure | StoreException | CrawlAborted e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      return stopped.apply(
          Gap.of(
              Gap.Kind.FAULT,
              "a fault in typequake: "
                  + e
                  + " at "
                  + Stream.of(e.getStackTrace()).limit(3).toList()));
    }
  }
}
