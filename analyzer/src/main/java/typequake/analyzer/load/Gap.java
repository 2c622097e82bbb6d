package typequake.analyzer.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** An import, a reference or a name that does not resolve, so that the compiler reads it as any. */
record Gap(String file, String description) {
  /** Missing modules, files, type packages, names, namespaces and exports. */
  static final Set<Integer> CODES =
      Set.of(
          2304, 2305, 2306, 2307, 2503, 2552, 2580, 2582, 2583, 2584, 2591, 2593, 2614, 2688, 2694,
          2724, 2732, 2792, 2833, 2834, 2835, 2867, 2868, 2882, 6053, 7016);

  static List<Gap> in(Unit unit) {
    Workspace workspace = unit.workspace();
    List<Gap> gaps = new ArrayList<>();
    Program program = unit.program();
    String lead = unit.entries().get(0).file();
    for (List<Diagnostic> errors : List.of(program.setupErrors(), unit.errors(unit.settings()))) {
      for (Diagnostic error : errors) {
        if (CODES.contains(error.code())) {
          String file = workspace.owns(error.file()) ? error.file() : lead;
          gaps.add(new Gap(file, describe(workspace, error)));
        }
      }
    }
    gaps.addAll(inDependencies(unit, lead));
    return gaps;
  }

  static String describe(Workspace workspace, Diagnostic error) {
    String where =
        workspace.has(error.file())
            ? workspace.display(error.file()) + ":" + error.line() + ": "
            : "";
    return where + Workspace.portable(error.headline()) + " (" + error.label() + ")";
  }

  /** Dependencies are not checked, but what they fail to import is missing here too. */
  private static List<Gap> inDependencies(Unit unit, String lead) {
    Program program = unit.program();
    List<Node> specifiers =
        program.fileNames().stream()
            .filter(
                path ->
                    !unit.workspace().owns(path)
                        && unit.workspace().has(path)
                        && !isNodeTypes(path))
            .flatMap(path -> program.file(path).imports().stream())
            .filter(specifier -> !isSideEffectOnly(specifier))
            .toList();
    program.checker().prefetchSymbolsAt(specifiers);
    return specifiers.stream()
        .filter(specifier -> program.checker().symbolAt(specifier) == null)
        .map(
            specifier ->
                new Gap(
                    lead,
                    Workspace.portable(specifier.file().path())
                        + " imports "
                        + specifier.text()
                        + ", which does not resolve"))
        .toList();
  }

  private static boolean isSideEffectOnly(Node specifier) {
    Node parent = specifier.parent();
    return parent != null && parent.is(Kind.IMPORT_DECLARATION) && !parent.has(Slot.IMPORT_CLAUSE);
  }

  /** Node's types import optional modules on purpose, under {@code @ts-ignore}. */
  private static boolean isNodeTypes(String path) {
    return path.contains("/node_modules/@types/node/")
        || path.contains("/node_modules/undici-types/");
  }
}
