package typequake.crawler.lock;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import typequake.crawler.npm.Integrity;
import typequake.crawler.npm.Spec;

/** Reads pnpm-lock.yaml, versions 6 and 9. */
final class PnpmLock {
  private static final List<String> FIELDS =
      List.of("dependencies", "devDependencies", "optionalDependencies");

  private PnpmLock() {}

  static LockGraph read(String name, JsonNode yaml) throws IOException {
    String version = yaml.path("lockfileVersion").asText();
    if (!version.matches("[69](\\.\\d+)?")) {
      throw new IOException(
          name + " has lockfileVersion " + version + ", but only 6 and 9 (pnpm 8 on) are read");
    }
    JsonNode packages = yaml.path("packages");
    // Version 9 has a package's edges apart, once for each set of peers that it gets.
    JsonNode snapshots = yaml.has("snapshots") ? yaml.path("snapshots") : packages;
    Map<String, LockGraph.Node> nodes = new LinkedHashMap<>();
    snapshots.forEachEntry(
        (key, snapshot) -> {
          String plain = key.replaceFirst("\\(.*", "");
          JsonNode entry = packages.has(key) ? packages.path(key) : packages.path(plain);
          Spec spec = Spec.split(plain.replaceFirst("^/", ""));
          JsonNode resolution = entry.path("resolution");
          nodes.put(
              key,
              LockGraph.node(
                  new Spec(entry.path("name").asText(spec.name()), spec.wanted()),
                  resolution.path("tarball").asText(),
                  Integrity.parse(resolution.path("integrity").asText()).orElse(null),
                  edges(snapshot, snapshots),
                  entry));
        });
    Map<String, String> direct = edges(yaml, snapshots);
    yaml.path("importers").forEach(each -> edges(each, snapshots).forEach(direct::putIfAbsent));
    return LockGraph.hoistingFirst(nodes, direct);
  }

  private static Map<String, String> edges(JsonNode owner, JsonNode snapshots) {
    Map<String, String> edges = new TreeMap<>();
    for (String field : FIELDS) {
      owner
          .path(field)
          .forEachEntry(
              (name, value) -> {
                String version = (value.isObject() ? value.path("version") : value).asText();
                // An alias has a whole key where others have a version.
                Stream.of(name + "@" + version, "/" + name + "@" + version, version)
                    .filter(snapshots::has)
                    .findFirst()
                    .ifPresent(key -> edges.put(name, key));
              });
    }
    return edges;
  }
}
