package typequake.analyzer.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A file that a consumer can load by name.
 *
 * @param subpath as in {@code exports}: {@code .} or {@code ./fp}
 * @param specifier what the consumer writes
 */
public record Entry(
    String subpath, String specifier, String file, boolean byImport, boolean byRequire) {
  /** Whether it is the root, or a subpath that {@code exports} spells out for all to use. */
  public boolean isOfferedBy(JsonNode manifest) {
    return isRoot() || (manifest.path("exports").has(subpath) && !subpath.contains("/_"));
  }

  /** As {@code a/vitest} is for users of {@code vitest}, who have that anyway. */
  public boolean isNamedAfter(String host) {
    List<String> words =
        List.of(host.replace("@types/", "").toLowerCase(Locale.ROOT).split("\\W+"));
    return Stream.of(subpath.split("\\W+"))
        .anyMatch(word -> !word.isEmpty() && words.contains(word));
  }

  public boolean isRoot() {
    return subpath.equals(".");
  }
}
