package typequake.analyzer.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import typequake.compiler.Snapshot;

/** A path that {@code package.json} names, with the keys that lead to it. */
public record Target(List<String> keys, String written) {
  /** Those in these fields of a manifest, each field's in the order in which they are written. */
  public static List<Target> in(JsonNode manifest, String... fields) {
    return Stream.of(fields).flatMap(field -> below(manifest.path(field), List.of(field))).toList();
  }

  /** From the package's root. */
  public String file() {
    return written.startsWith("./") ? written.substring(2) : written;
  }

  public boolean isExport() {
    return keys.get(0).equals("exports");
  }

  public String subpath() {
    return isExport() && keys.size() > 1 && keys.get(1).startsWith(".") ? keys.get(1) : ".";
  }

  public List<String> conditions() {
    return keys.stream().skip(1).filter(key -> isExport() && !key.startsWith(".")).toList();
  }

  /**
   * A closure knows only of such files whether they exist. Outside {@code exports} the ending may
   * be left out.
   */
  boolean namesCode() {
    return written.matches(".*\\.([cm]?[jt]s|[jt]sx|json)")
        || (!isExport() && written.matches("(.*/)?[^./]+"));
  }

  /** Whether its conditions hold for a user of Node. */
  public boolean isFor(Snapshot.Mode mode) {
    return List.of("types", "node", "default", mode.name().toLowerCase(Locale.ROOT))
        .containsAll(conditions());
  }

  private static Stream<Target> below(JsonNode value, List<String> keys) {
    if (value.isTextual()) {
      return Stream.of(new Target(keys, value.asText()));
    }
    return value.isArray()
        ? value.valueStream().flatMap(each -> below(each, keys))
        : value
            .propertyStream()
            .flatMap(
                each ->
                    below(
                        each.getValue(),
                        Stream.concat(keys.stream(), Stream.of(each.getKey())).toList()));
  }
}
