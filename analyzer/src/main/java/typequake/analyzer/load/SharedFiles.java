package typequake.analyzer.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.compiler.Engine;
import typequake.compiler.Snapshot;
import typequake.crawler.closure.Closure;
import typequake.crawler.closure.PackageFile;
import typequake.crawler.closure.Placement;

/** Keeps the files that most closures have in common inside the compiler, parsed. */
final class SharedFiles {
  private static final String NODE_TYPES = "node_modules/@types/node";
  private static final Set<String> NODE_PACKAGES = Set.of(NODE_TYPES, "node_modules/undici-types");

  private SharedFiles() {}

  static Snapshot open(
      Closure closure, Map<String, PackageFile> files, Settings settings, Engine engine) {
    String empty = Workspace.ROOT + "empty.d.ts";
    Snapshot base =
        engine.keepParsed(
            "libraries", () -> Map.of(empty, ""), List.of(empty), settings.forEngine());
    List<Placement> node =
        closure.dependencies().stream()
            .filter(placed -> NODE_PACKAGES.contains(placed.directory()))
            .sorted(Comparator.comparing(Placement::directory))
            .toList();
    Map<String, PackageFile> shared = new HashMap<>();
    node.forEach(
        placed ->
            placed
                .content()
                .files()
                .forEach(
                    (path, file) ->
                        shared.put(Workspace.ROOT + placed.directory() + "/" + path, file)));
    String root = Workspace.ROOT + NODE_TYPES + "/index.d.ts";
    if (shared.containsKey(root)) {
      String key = node.stream().map(placed -> placed.content().hash()).collect(joining());
      base =
          engine.keepParsed(
              key, () -> texts(shared, Set.of()), List.of(root), settings.forEngine());
    }
    return base.with(texts(files, shared.containsKey(root) ? shared.keySet() : Set.of()));
  }

  private static Map<String, String> texts(Map<String, PackageFile> files, Set<String> except) {
    Map<String, String> texts = new HashMap<>();
    files.keySet().stream()
        .filter(path -> !except.contains(path))
        .forEach(path -> texts.put(path, requireNonNull(files.get(path)).text()));
    return texts;
  }
}
