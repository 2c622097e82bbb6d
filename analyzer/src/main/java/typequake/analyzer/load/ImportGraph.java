package typequake.analyzer.load;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import typequake.compiler.Program;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/** Which of a package's files load which others. */
public final class ImportGraph {
  private final Map<String, Set<String>> edges = new HashMap<>();
  private final Set<String> ambient = new HashSet<>();

  public ImportGraph(Workspace workspace, Program program) {
    List<Node> specifiers = new ArrayList<>();
    List<String> own = program.fileNames().stream().filter(workspace::owns).toList();
    for (String path : own) {
      SourceFile file = program.file(path);
      specifiers.addAll(file.imports());
      Set<String> targets = new HashSet<>();
      for (String reference : file.pathReferences()) {
        String target = sibling(path, reference);
        targets.add(workspace.has(target) ? target : target + ".d.ts");
      }
      if (file.typeReferences().contains(workspace.importName())) {
        targets.add(workspace.absolute("index.d.ts"));
      }
      edges.put(path, targets);
      if (file.isModule() ? !file.augmentations().isEmpty() : !file.statements().isEmpty()) {
        ambient.add(path);
      }
    }
    program
        .resolvedImports(specifiers)
        .forEach(
            (specifier, target) -> requireNonNull(edges.get(specifier.file().path())).add(target));
  }

  /** The package's own files that come with these. */
  public Set<String> reach(Collection<String> starts) {
    Set<String> seen = new TreeSet<>();
    Deque<String> pending = new ArrayDeque<>(starts);
    while (!pending.isEmpty()) {
      String file = pending.pop();
      Set<String> targets = edges.get(file);
      if (targets != null && seen.add(file)) {
        pending.addAll(targets);
      }
    }
    return seen;
  }

  /** Those of the files that come with this one and that declare globals or augment a module. */
  public Set<String> footprint(String file) {
    if (ambient.isEmpty()) {
      return Set.of();
    }
    Set<String> reached = reach(List.of(file));
    reached.retainAll(ambient);
    return reached;
  }

  private static String sibling(String file, String relative) {
    Deque<String> parts = new ArrayDeque<>(List.of(file.split("/", -1)));
    parts.removeLast();
    for (String part : relative.replace('\\', '/').split("/", -1)) {
      if (part.equals("..")) {
        parts.pollLast();
      } else if (!part.equals(".") && !part.isEmpty()) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }
}
