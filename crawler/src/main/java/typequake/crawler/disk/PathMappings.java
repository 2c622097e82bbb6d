package typequake.crawler.disk;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The {@code baseUrl} and {@code paths} with which a package of DefinitelyTyped picks releases. */
final class PathMappings {
  private final Path base;
  private final boolean hasBaseUrl;
  private final Map<String, String> targets = new LinkedHashMap<>();

  PathMappings(Path folder, JsonNode options) {
    hasBaseUrl = options.hasNonNull("baseUrl");
    base = folder.resolve(options.path("baseUrl").asText(".")).normalize();
    options
        .path("paths")
        .forEachEntry((pattern, list) -> targets.put(pattern, list.path(0).asText()));
  }

  /** Whether a bare import finds the folder of its name in the checkout, before all else. */
  boolean reachSiblings() {
    return hasBaseUrl;
  }

  /** Where a library's name is mapped to: by itself, by its subpaths, or by a pattern. */
  Optional<Path> target(String library) {
    String subpaths = targets.get(library + "/*");
    return Optional.ofNullable(targets.get(library))
        .or(() -> Optional.ofNullable(subpaths).map(target -> target.replace("/*", "")))
        .or(() -> byLongestPattern(library))
        .filter(target -> target.indexOf(0) < 0)
        .map(target -> base.resolve(target).normalize());
  }

  private Optional<String> byLongestPattern(String library) {
    return targets.entrySet().stream()
        .filter(each -> each.getKey().endsWith("*"))
        .filter(each -> library.startsWith(each.getKey().replace("*", "")))
        .max(Comparator.comparingInt(each -> each.getKey().length()))
        .map(each -> each.getValue().replace("*", library.substring(each.getKey().length() - 1)));
  }
}
