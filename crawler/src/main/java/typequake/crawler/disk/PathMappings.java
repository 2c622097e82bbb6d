package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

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
    return Optional.ofNullable(targets.get(library))
        .or(
            () ->
                Optional.ofNullable(targets.get(library + "/*"))
                    .map(target -> target.replace("/*", "")))
        .or(
            () ->
                targets.keySet().stream()
                    .filter(
                        pattern ->
                            pattern.endsWith("*") && library.startsWith(pattern.replace("*", "")))
                    .max(Comparator.comparingInt(String::length))
                    .map(
                        pattern ->
                            requireNonNull(targets.get(pattern))
                                .replace("*", library.substring(pattern.length() - 1))))
        .filter(target -> target.indexOf(0) < 0)
        .map(target -> base.resolve(target).normalize());
  }
}
