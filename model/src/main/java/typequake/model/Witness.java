package typequake.model;

import org.jspecify.annotations.Nullable;

/**
 * Consumer code that shows a finding, and the compiler's answer to it.
 *
 * @param source the text of {@link #FILE}, which stands beside {@code node_modules}
 * @param options the {@code compilerOptions} under which it goes wrong, as JSON
 * @param code what the compiler reports, such as {@code TS2345}; null unless proven
 * @param compilerText the compiler's words for that, or for what went wrong instead
 */
public record Witness(
    String source, String options, @Nullable String code, @Nullable String compilerText) {
  public static final String FILE = "witness.mts";

  /** The line that marks a witness with JSX. */
  public static final String JSX = "/** @jsxRuntime automatic */";

  /** The name under which the compiler accepts the source. */
  public static String fileOf(String source) {
    return source.contains(JSX) ? "witness.tsx" : FILE;
  }
}
