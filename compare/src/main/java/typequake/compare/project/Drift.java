package typequake.compare.project;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.surface.Syntax;
import typequake.compare.TypeText;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.PackageNames;

/** Tells which declarations of one side's installed packages the other side has not got alike. */
final class Drift {
  private static final Set<Kind> PUBLISHING =
      Set.of(Kind.EXPORT_KEYWORD, Kind.DECLARE_KEYWORD, Kind.DEFAULT_KEYWORD);

  private final ProjectView view;
  private final ProjectView other;
  private final Map<String, List<String>> othersByPackage;
  private final Map<String, Boolean> changedFiles = new HashMap<>();
  private final Map<Node, Boolean> changed = new HashMap<>();
  private final Map<SourceFile, Map<String, List<Node>>> byName = new HashMap<>();

  Drift(ProjectView view, ProjectView other) {
    this.view = view;
    this.other = other;
    othersByPackage =
        other.capture.paths().stream()
            .filter(path -> !path.endsWith(".json"))
            .collect(groupingBy(path -> packageOf(other, path)));
  }

  /** The declaration that a node is a part of, or else its statement. */
  static Node declarationAt(Node node) {
    return node.outwards()
        .filter(each -> Syntax.isDeclaration(each) || node.file().root().equals(each.parent()))
        .findFirst()
        .orElse(node);
  }

  /** Comments, layout and the file that it lies in aside. */
  boolean differs(Node node) {
    return hasChanged(ProjectView.pathOf(node))
        && changed.computeIfAbsent(declarationAt(node), this::compare);
  }

  /** Whether it differs, and is a part of something that both sides have. */
  boolean isRewritten(Node node) {
    return differs(node)
        && node.outwards()
            .filter(each -> Syntax.isDeclaration(each) && !each.is(Kind.MODULE_DECLARATION))
            .flatMap(this::counterparts)
            .anyMatch(namesakes -> !namesakes.isEmpty());
  }

  /** The outermost declaration around a node that the other side lacks. */
  Optional<Node> gone(Node node) {
    return node.outwards()
        .filter(
            each ->
                Syntax.isDeclaration(each)
                    && (each.equals(node) || !each.is(Kind.MODULE_DECLARATION)))
        .takeWhile(each -> differs(each) && counterparts(each).allMatch(List::isEmpty))
        .reduce((inner, outer) -> outer);
  }

  /** Whether it is the file of a package, and no release on the other side has its text. */
  boolean hasChanged(String path) {
    return changedFiles.computeIfAbsent(
        path,
        key ->
            view.capture.paths().contains(path)
                && !view.capture.isPrivate(path)
                && othersOf(path)
                    .map(other.capture::text)
                    .noneMatch(view.capture.text(path)::equals));
  }

  private boolean compare(Node declaration) {
    if (!Syntax.isDeclaration(declaration)) {
      String text = declaration.text();
      return othersOf(ProjectView.pathOf(declaration))
          .noneMatch(path -> other.capture.text(path).contains(text));
    }
    // Overloads count together.
    Set<Object> own = shapes(namesakes(declaration, declaration.file()));
    return counterparts(declaration).map(Drift::shapes).noneMatch(own::equals);
  }

  /** Those of each file of the other side that may have one. */
  private Stream<List<Node>> counterparts(Node declaration) {
    String name = nameOf(declaration);
    return othersOf(ProjectView.pathOf(declaration))
        .filter(path -> other.has(path) && other.capture.text(path).contains(name))
        .map(path -> namesakes(declaration, other.file(path)));
  }

  private List<Node> namesakes(Node declaration, SourceFile file) {
    String key = keyOf(declaration);
    return byName
        .computeIfAbsent(
            file,
            tree ->
                tree.root().descendants().stream()
                    .filter(Syntax::isDeclaration)
                    .collect(groupingBy(Drift::nameOf)))
        .getOrDefault(nameOf(declaration), List.of())
        .stream()
        .filter(each -> keyOf(each).equals(key))
        .toList();
  }

  private Stream<String> othersOf(String path) {
    return othersByPackage.getOrDefault(packageOf(view, path), List.of()).stream();
  }

  /** A package with its own types succeeds its {@code @types}. */
  private static String packageOf(ProjectView side, String path) {
    String name =
        side.capture.ownerOf(path).map(file -> CauseNames.nameOf(file.owner())).orElse("");
    return PackageNames.library(name);
  }

  private static String nameOf(Node declaration) {
    return declaration.has(Slot.NAME) ? declaration.required(Slot.NAME).value() : "";
  }

  /** The names of parameters mean nothing, and a global is not the export of its name. */
  private static String keyOf(Node declaration) {
    boolean isGlobal =
        declaration.ancestors().anyMatch(Syntax::isGlobalBlock)
            || (!declaration.file().isModule()
                && declaration
                    .ancestors()
                    .noneMatch(
                        each ->
                            each.is(Kind.MODULE_DECLARATION)
                                && each.required(Slot.NAME).is(Kind.STRING_LITERAL)));
    return isGlobal + Labels.of(declaration).replaceAll("\\([^)]+\\)", "(_)");
  }

  private static Set<Object> shapes(List<Node> declarations) {
    return declarations.stream()
        .<Object>map(
            each ->
                each.kind()
                    + each.children().stream()
                        .filter(part -> !PUBLISHING.contains(part.kind()))
                        .map(TypeText::canonical)
                        .toList()
                        .toString())
        .collect(toSet());
  }
}
