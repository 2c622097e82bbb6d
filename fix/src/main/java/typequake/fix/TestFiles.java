package typequake.fix;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.load.ImportGraph;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Program;

/** The package's TypeScript files that use its public ones without being public themselves. */
final class TestFiles {
  private TestFiles() {}

  static List<String> of(LoadedPackage loaded) {
    Workspace workspace = loaded.workspace();
    Set<String> judged = new HashSet<>();
    loaded.units().forEach(unit -> judged.addAll(unit.judged()));
    List<String> others =
        workspace.root().files().keySet().stream()
            .filter(TestFiles::isTypeScript)
            .map(workspace::absolute)
            .filter(path -> !judged.contains(path))
            .toList();
    if (others.isEmpty()) {
      return others;
    }
    Unit first = loaded.units().get(0);
    try (Program program = first.open(withJsx(first.settings()), loader(others))) {
      ImportGraph graph = new ImportGraph(workspace, program);
      Set<String> present = Set.copyOf(program.fileNames());
      // Globals are used without an import.
      return others.stream()
          .filter(present::contains)
          .filter(
              path ->
                  (first.isAmbient() && !path.contains(".d."))
                      || !Collections.disjoint(graph.reach(List.of(path)), judged))
          .toList();
    }
  }

  static boolean isTypeScript(String path) {
    return Stream.of(".ts", ".mts", ".cts", ".tsx").anyMatch(path::endsWith);
  }

  /** A file that brings these into a program. */
  static Map<String, String> loader(Collection<String> files) {
    return Map.of(
        Workspace.ROOT + "tests.d.cts",
        files.stream()
            .map(path -> "import " + TextNode.valueOf(path) + ";")
            .collect(joining("\n")));
  }

  static CompilerOptions withJsx(CompilerOptions settings) {
    return settings.with("jsx", "preserve");
  }
}
