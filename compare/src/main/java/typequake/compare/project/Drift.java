package typequake.compare.project;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Edit;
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
  private final Map<SourceFile, Map<String, List<Node>>> exports = new HashMap<>();
  private final Map<SourceFile, Set<String>> scopes = new HashMap<>();

  Drift(ProjectView view, ProjectView other) {
    this.view = view;
    this.other = other;
    othersByPackage =
        other.capture.paths().stream()
            .filter(path -> !path.endsWith(".json"))
            .collect(groupingBy(path -> packageOf(other, path), toCollection(ArrayList::new)));
    // The old release of an indirect dependency may still be installed, and no longer be loaded.
    Function<String, Object> copy = path -> other.capture.ownerOf(path).map(Installed.File::owner);
    for (List<String> paths : othersByPackage.values()) {
      Set<Object> loaded = paths.stream().filter(other::has).map(copy).collect(toSet());
      paths.removeIf(path -> !loaded.isEmpty() && !loaded.contains(copy.apply(path)));
    }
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

  /**
   * The edits that give it, with its overloads, the other side's text. None if that lacks it, or if
   * the text does not fit here.
   */
  List<Edit> reversal(Node declaration) {
    List<Node> own = namesakes(declaration, declaration.file());
    return counterparts(declaration)
        .filter(others -> !others.isEmpty() && nameOf(others.get(0)).equals(nameOf(declaration)))
        .limit(1)
        .filter(others -> others.stream().allMatch(each -> fitsIn(declaration.file(), each)))
        .flatMap(
            others -> {
              // The two sides may export it in different ways.
              String publishing =
                  declaration
                      .file()
                      .text()
                      .substring(declaration.start(), afterPublishing(declaration));
              String text =
                  others.stream()
                      .map(
                          each ->
                              publishing
                                  + each.file().text().substring(afterPublishing(each), each.end()))
                      .collect(joining("\n"));
              return own.stream()
                  .map(each -> Edit.replace(each, each.equals(own.get(0)) ? text : ""));
            })
        .toList();
  }

  /** A name that only its own file has would be any in the other. */
  private boolean fitsIn(SourceFile file, Node declaration) {
    return declaration.find(Kind.IDENTIFIER).stream()
        .map(Node::value)
        .filter(namesIn(declaration.file())::contains)
        .allMatch(namesIn(file)::contains);
  }

  /** Those that it declares or imports. */
  private Set<String> namesIn(SourceFile file) {
    return scopes.computeIfAbsent(
        file,
        key ->
            file.statements().stream()
                .map(
                    each ->
                        each.is(Kind.IMPORT_DECLARATION)
                            ? each.find(Kind.IDENTIFIER)
                            : Syntax.declaredNames(each))
                .flatMap(List::stream)
                .map(Node::value)
                .collect(toSet()));
  }

  private static int afterPublishing(Node declaration) {
    return declaration.children().stream()
        .takeWhile(part -> PUBLISHING.contains(part.kind()))
        .map(part -> declaration.file().skipTrivia(part.end()))
        .reduce(declaration.start(), Math::max);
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
    List<String> names = namesOf(nameOf(declaration), declaration.file());
    return othersOf(ProjectView.pathOf(declaration))
        .filter(
            path -> other.has(path) && names.stream().anyMatch(other.capture.text(path)::contains))
        .map(path -> namesakes(declaration, other.file(path)));
  }

  private List<Node> namesakes(Node declaration, SourceFile file) {
    List<String> keys = keysOf(declaration);
    Map<String, List<Node>> named = byName.computeIfAbsent(file, this::index);
    return namesOf(nameOf(declaration), declaration.file()).stream()
        .flatMap(name -> named.getOrDefault(name, List.of()).stream())
        .distinct()
        .filter(each -> !Collections.disjoint(keysOf(each), keys))
        .toList();
  }

  private Map<String, List<Node>> index(SourceFile file) {
    Map<String, List<Node>> named = new HashMap<>();
    for (Node each : file.root().descendants()) {
      for (String name :
          Syntax.isDeclaration(each) ? namesOf(nameOf(each), file) : List.<String>of()) {
        named.computeIfAbsent(name, key -> new ArrayList<>()).add(each);
      }
    }
    return named;
  }

  /** With those under which the file exports it. One of a minifier, or `default`, tells nothing. */
  private List<String> namesOf(String local, SourceFile file) {
    Map<String, List<Node>> renamed =
        exports.computeIfAbsent(
            file,
            key ->
                file.statements().stream()
                    .filter(
                        each ->
                            each.is(Kind.EXPORT_DECLARATION) && !each.has(Slot.MODULE_SPECIFIER))
                    .flatMap(each -> each.find(Kind.EXPORT_SPECIFIER).stream())
                    .filter(
                        each ->
                            each.has(Slot.PROPERTY_NAME) && !nameOf(each).matches("..?|default"))
                    .collect(groupingBy(each -> each.required(Slot.PROPERTY_NAME).value())));
    return Stream.concat(
            Stream.of(local), renamed.getOrDefault(local, List.of()).stream().map(Drift::nameOf))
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
  private List<String> keysOf(Node declaration) {
    boolean isGlobal =
        declaration.ancestors().anyMatch(Syntax::isGlobalBlock)
            || (!declaration.file().isModule()
                && declaration
                    .ancestors()
                    .noneMatch(
                        each ->
                            each.is(Kind.MODULE_DECLARATION)
                                && each.required(Slot.NAME).is(Kind.STRING_LITERAL)));
    String label = Labels.of(declaration).replaceAll("\\([^)]+\\)", "(_)");
    String top = label.split("[.(\\[]", 2)[0];
    return namesOf(top, declaration.file()).stream()
        .map(name -> isGlobal + name + label.substring(top.length()))
        .toList();
  }

  private static Set<Object> shapes(List<Node> declarations) {
    return declarations.stream()
        .<Object>map(
            each ->
                each.kind()
                    + each.children().stream()
                        .filter(part -> !PUBLISHING.contains(part.kind()))
                        .filter(
                            part ->
                                !part.is(Kind.IDENTIFIER) || !part.equals(each.child(Slot.NAME)))
                        .map(TypeText::canonical)
                        .toList()
                        .toString())
        .collect(toSet());
  }
}
