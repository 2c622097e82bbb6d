package typequake.runner.compare;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What differs between the sides, as the user wrote it. Only projects take several kinds of
 * difference at once.
 *
 * @param substitutes packages that replace their namesakes
 * @param from a compiler: a version, a tag, a folder or an executable; null for the pinned one
 * @param to the second side's compiler; null if both sides use {@code from}
 * @param options each {@code NAME} or {@code NAME=VALUE}
 */
public record Variation(
    List<String> substitutes, @Nullable String from, @Nullable String to, List<String> options) {
  public Variation {
    substitutes = List.copyOf(substitutes);
    options = List.copyOf(options);
  }

  /** With at most one substitute. */
  public Variation(
      @Nullable String from, @Nullable String to, List<String> options, @Nullable String with) {
    this(Stream.ofNullable(with).toList(), from, to, options);
  }

  /** The same with one more substitute. */
  public Variation with(String spec) {
    return new Variation(
        Stream.concat(substitutes.stream(), Stream.of(spec)).toList(), from, to, options);
  }
}
