package typequake.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A project that shows a change: one side reports an error in it that the other does not.
 *
 * @param roots the {@code files} of its tsconfig.json
 * @param consumer the text of the first root; null where the sources hold it
 */
public record Replay(
    List<String> roots, @Nullable String consumer, Setup before, Setup after, Failure failure) {

  /** One side's {@code compilerOptions} as JSON, and the files that it loads. */
  public record Setup(String options, SourceSet sources) {}

  /**
   * The error that tells the sides apart.
   *
   * @param side the one that reports it
   * @param file from the project's root; empty if it belongs to no file of the project
   * @param otherErrors how many errors the side without it reports all the same
   * @param text the failing line
   */
  public record Failure(
      Side side, String file, int line, String code, int otherErrors, @Nullable String text) {
    public Failure {
      text = text == null ? null : Change.cut(text);
    }

    public Failure(Side side, String file, int line, String code, int otherErrors) {
      this(side, file, line, code, otherErrors, null);
    }
  }

  public Replay {
    roots = List.copyOf(roots);
  }

  /** The name of a generated file for a compiler that knows neither .mts nor .cts. */
  public static String forOldCompiler(String path) {
    return path.matches("[^/]*\\.[cm]ts") ? path + ".ts" : path;
  }
}
