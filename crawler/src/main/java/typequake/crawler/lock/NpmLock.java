package typequake.crawler.lock;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.crawler.npm.Integrity;
import typequake.crawler.npm.Spec;
import typequake.crawler.resolve.Tree;

/** Reads package-lock.json and npm-shrinkwrap.json, versions 1 to 4. */
final class NpmLock {
  private static final int NEWEST = 4;

  private NpmLock() {}

  static LockGraph read(String name, JsonNode json) throws IOException {
    if (json.path("lockfileVersion").asInt() > NEWEST) {
      throw new IOException(name + " has a lockfileVersion after " + NEWEST);
    }
    Tree<JsonNode> tree = new Tree<>();
    if (json.has("packages")) {
      json.path("packages").forEachEntry(tree::put);
    } else {
      flatten("", json, tree);
    }
    return graph(tree);
  }

  /** The entries have the fields of npm's. */
  static LockGraph graph(Tree<JsonNode> tree) {
    Map<String, LockGraph.Node> nodes = new LinkedHashMap<>();
    Map<String, String> hoisted = new HashMap<>();
    for (String directory : tree.entries().keySet()) {
      JsonNode entry = tree.at(directory);
      // The others are the project and its workspaces.
      if (directory.contains("node_modules/") && !entry.path("link").asBoolean()) {
        nodes.put(directory, node(directory, entry, tree));
        if (directory.equals(Tree.directory("", Tree.name(directory)))) {
          hoisted.put(Tree.name(directory), directory);
        }
      }
    }
    return new LockGraph(nodes, hoisted);
  }

  /** Version 1 nests the entries as their folders nest. */
  private static void flatten(String parent, JsonNode owner, Tree<JsonNode> tree) {
    for (Map.Entry<String, JsonNode> each : owner.path("dependencies").properties()) {
      String directory = Tree.directory(parent, each.getKey());
      tree.put(directory, each.getValue());
      flatten(directory, each.getValue(), tree);
    }
  }

  private static LockGraph.Node node(String directory, JsonNode entry, Tree<JsonNode> tree) {
    Map<String, String> edges = new HashMap<>();
    for (String field :
        List.of("requires", "dependencies", "optionalDependencies", "peerDependencies")) {
      entry
          .path(field)
          .forEachEntry(
              (name, range) -> tree.find(directory, name).ifPresent(key -> edges.put(name, key)));
    }
    return LockGraph.node(
            Spec.unaliased(
                entry.path("name").asText(Tree.name(directory)), entry.path("version").asText()),
            entry.path("resolved").isTextual() ? entry.path("resolved").asText() : "",
            Integrity.parse(entry.path("integrity").asText()).orElse(null),
            edges,
            entry)
        .bundledIn(bundler(directory, tree));
  }

  /** The nearest package around a bundled one that has a tarball of its own. */
  private static @Nullable String bundler(String directory, Tree<JsonNode> tree) {
    String owner = directory;
    while (tree.entries().containsKey(owner) && isOnlyBundled(tree.at(owner))) {
      owner = Tree.parent(owner);
    }
    return owner.equals(directory) || owner.isEmpty() ? null : owner;
  }

  /** What the project itself bundles still comes from a registry. */
  private static boolean isOnlyBundled(JsonNode entry) {
    return (entry.path("inBundle").asBoolean() || entry.path("bundled").asBoolean())
        && entry.path("integrity").asText().isEmpty();
  }
}
