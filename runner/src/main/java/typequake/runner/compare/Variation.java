package typequake.runner.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What differs between the sides, as the user wrote it. Only projects take several kinds of
 * difference at once.
 *
 * @param from a compiler: a version, a tag, a folder or an executable; null for the pinned one
 * @param to the second side's compiler; null if both sides use {@code from}
 * @param options each {@code NAME} or {@code NAME=VALUE}
 * @param substitute a package that replaces its namesakes
 */
public record Variation(
    @Nullable String from, @Nullable String to, List<String> options, @Nullable String substitute) {
  public Variation {
    options = List.copyOf(options);
  }
}
