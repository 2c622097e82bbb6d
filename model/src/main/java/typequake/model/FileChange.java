package typequake.model;

import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * The text of a file before and after its fixes. A byte order mark is part of both.
 *
 * @param path from the package's root
 * @param isUtf8 if not, the file is UTF-16
 * @param source what a generated file seems to be built from, going by names alone
 */
public record FileChange(
    String path, String before, String after, boolean isUtf8, @Nullable Source source) {

  /**
   * A file that the author wrote.
   *
   * @param lines for the line of each generated declaration, that of its namesake here
   */
  public record Source(String path, NavigableMap<Integer, Integer> lines) {}
}
