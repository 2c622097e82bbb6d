package typequake.runner.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.compiler.CompilerFailure;
import typequake.compiler.external.NoAnswer;
import typequake.crawler.files.Reasons;
import typequake.model.Gap;
import typequake.model.RunFailure;

/** Turns what goes wrong with one package into its gap, so that the run goes on. */
public final class FailureToGap {
  private FailureToGap() {}

  /** Work that may have to read files. */
  public interface Work<T> {
    T run() throws IOException;
  }

  /**
   * What went wrong.
   *
   * @param wouldRepeat whether it would happen again under the same limits
   */
  public record Failure(Gap gap, boolean wouldRepeat) {}

  /**
   * Gives the result of the work, or else what {@code stopped} makes of its failure.
   *
   * @param compilerTask opens the message if the pinned compiler fails
   */
  public static <T> T guarded(String compilerTask, Work<T> work, Function<Failure, T> stopped) {
    Gap gap;
    boolean wouldRepeat = false;
    try {
      return work.run();
    } catch (RunFailure e) {
      throw e;
    } catch (CompilerFailure e) {
      gap = Gap.of(e.timedOut() ? Gap.Kind.TIMEOUT : Gap.Kind.CRASH, compilerTask + e.getMessage());
      wouldRepeat = e.wouldRepeat();
    } catch (NoAnswer e) {
      gap =
          Gap.of(e.timedOut() ? Gap.Kind.TIMEOUT : Gap.Kind.CRASH, "a compiler " + e.getMessage());
    } catch (IOException e) {
      gap = Gap.of(Gap.Kind.UNREADABLE, Reasons.of(e));
    } catch (UncheckedIOException e) {
      gap = unreadable(e);
    } catch (OutOfMemoryError e) {
      // All that the work held is free again by now.
      gap = Gap.of(Gap.Kind.FAULT, "Java ran out of memory: raise -Xmx in TYPEQUAKE_JAVA_OPTS");
    } catch (RuntimeException | StackOverflowError e) {
      List<StackTraceElement> frames = Stream.of(e.getStackTrace()).limit(3).toList();
      gap = Gap.of(Gap.Kind.FAULT, "a fault in typequake: " + e + " at " + frames);
    }
    return stopped.apply(new Failure(gap, wouldRepeat));
  }

  static Gap unreadable(UncheckedIOException e) {
    return Gap.of(Gap.Kind.UNREADABLE, Reasons.of(requireNonNull(e.getCause())));
  }
}
