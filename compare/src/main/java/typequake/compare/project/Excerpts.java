package typequake.compare.project;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Host;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.PackageNames;
import typequake.model.SourceSet;

/**
 * Picks what an error in one file needs to replay, since a project is private: that file, the
 * project's files that declare globals, what these import, and the installed packages.
 */
final class Excerpts {
  private final ProjectView view;
  private final Capture capture;
  private final Map<String, List<String>> imports = new TreeMap<>();
  private final Map<String, Set<String>> names = new HashMap<>();
  private final Set<String> global = new TreeSet<>();

  /** Scripts that matter only where one of their names is used, with those names. */
  private final Map<String, List<String>> scripts = new TreeMap<>();

  /** What an option or a package loads, and no file of the project. */
  private final Set<String> implicit = new TreeSet<>();

  /** For each file, where a script has to lie for each of its imports that has no types. */
  private final Map<String, List<String>> untyped = new HashMap<>();

  private final Set<String> loaded;
  private final Map<String, SourceSet> known = new HashMap<>();

  Excerpts(ProjectView view) {
    this.view = view;
    capture = view.capture;
    loaded = Set.copyOf(view.side.answer().files());
    capture.paths().stream()
        .filter(path -> capture.isPrivate(path) && view.has(path))
        .forEach(path -> imports.put(path, path.endsWith(".json") ? List.of() : importsOf(path)));
    Set<String> reached =
        reachedFrom(capture.roots()).stream().map(capture::shown).collect(Collectors.toSet());
    List<String> types = new ArrayList<>();
    view.side
        .options()
        .path("types")
        .forEach(each -> types.add(Path.of(each.asText()).getFileName() + ""));
    for (String path : imports.keySet().stream().filter(loaded::contains).toList()) {
      if (!reached.contains(capture.shown(path))
          || (EntryFinder.isDeclaration(path) && types.stream().anyMatch(path::contains))) {
        implicit.addAll(capture.copiesOf(path));
      }
      if (!path.endsWith(".json")) {
        classify(path, view.file(path));
      }
    }
  }

  /** Its first root is {@link Capture#ROOTS}. Takes a file of the tree, or any other for none. */
  SourceSet around(String path) {
    return known.computeIfAbsent(imports.containsKey(path) ? path : "", this::pick);
  }

  private SourceSet pick(String start) {
    Set<String> roots = new TreeSet<>(start.isEmpty() ? List.of() : List.of(start));
    Set<String> kept = reachedFrom(roots);
    Set<String> shown = kept.stream().map(capture::shown).collect(Collectors.toSet());
    // A workspace's file has two places, and must not declare its globals twice.
    global.stream().filter(path -> !shown.contains(capture.shown(path))).forEach(roots::add);
    do {
      kept = reachedFrom(Stream.concat(roots.stream(), implicit.stream()).toList());
    } while (roots.addAll(scriptsUsedBy(kept)));
    Set<String> own = kept;
    // A package declares its globals also where only a file that is left out imports it.
    imports.values().stream()
        .flatMap(List::stream)
        .filter(path -> !imports.containsKey(path) && !own.contains(path) && loaded.contains(path))
        .forEach(roots::add);
    return capture.sources(
        own,
        roots,
        own.stream().flatMap(path -> untyped.getOrDefault(path, List.of()).stream()).toList());
  }

  private List<String> scriptsUsedBy(Set<String> files) {
    List<String> code =
        files.stream()
            .filter(path -> imports.containsKey(path) && !path.endsWith(".json"))
            .toList();
    return scripts.entrySet().stream()
        .filter(
            script ->
                code.stream()
                    .anyMatch(path -> !Collections.disjoint(namesIn(path), script.getValue())))
        .map(Map.Entry::getKey)
        .toList();
  }

  private Set<String> namesIn(String path) {
    return names.computeIfAbsent(
        path,
        key ->
            view.file(key).root().descendants().stream()
                .filter(node -> node.is(Kind.IDENTIFIER))
                .map(Node::value)
                .collect(Collectors.toSet()));
  }

  private void classify(String path, SourceFile file) {
    boolean merges =
        file.statements().stream()
            .anyMatch(
                each -> each.is(Kind.INTERFACE_DECLARATION) || each.is(Kind.MODULE_DECLARATION));
    if (!file.augmentations().isEmpty()
        || !file.libraryReferences().isEmpty()
        || file.has(Kind.NAMESPACE_EXPORT_DECLARATION)
        || (!file.isModule() && merges)) {
      global.add(path);
    } else if (!file.isModule()) {
      scripts.put(
          path,
          file.statements().stream()
              .flatMap(statement -> Syntax.declaredNames(statement).stream())
              .map(Node::value)
              .toList());
    }
  }

  private List<String> importsOf(String path) {
    SourceFile file = view.file(path);
    List<Node> specifiers =
        Stream.concat(file.imports().stream(), file.augmentations().stream())
            .filter(name -> !name.is(Kind.IDENTIFIER))
            .toList();
    Map<Node, String> resolved = view.program.resolvedImports(specifiers);
    Set<Integer> lostLines =
        view.side.answer().errorsIn(path).stream()
            .filter(error -> ErrorCodes.NOT_FOUND.contains(error.code()))
            .map(Diagnostic::line)
            .collect(Collectors.toSet());
    untyped.put(
        path,
        specifiers.stream()
            .filter(
                name ->
                    !resolved.containsKey(name) && view.program.checker().symbolAt(name) == null)
            .filter(name -> !lostLines.contains(file.line(name.start())))
            .map(name -> scriptFor(name.value(), path))
            .filter(script -> script.matches("\\w[\\w@./-]*"))
            .toList());
    Stream<String> referenced =
        file.pathReferences().stream()
            .map(other -> Host.name(Path.of(file.path()).resolveSibling(other).normalize()))
            .flatMap(other -> Stream.of(other, other + ".ts", other + ".tsx", other + ".d.ts"));
    return Stream.of(
            resolved.values().stream(), view.program.referencedTypes(file).stream(), referenced)
        .flatMap(paths -> paths)
        .map(ProjectView::inTree)
        .filter(view::has)
        .toList();
  }

  private static String scriptFor(String specifier, String importer) {
    boolean isRelative = specifier.startsWith(".");
    Path path =
        isRelative
            ? Path.of(importer).resolveSibling(specifier)
            : Path.of(Installed.MODULES, specifier);
    return Host.name(path.normalize())
        + (!isRelative && PackageNames.packageIn(specifier).equals(specifier)
            ? "/index.js"
            : specifier.matches(".*\\.[cm]?js") ? "" : ".js");
  }

  private Set<String> reachedFrom(Collection<String> starts) {
    Set<String> reached = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(starts);
    for (String path = open.poll(); path != null; path = open.poll()) {
      if (reached.add(path)) {
        open.addAll(imports.getOrDefault(path, List.of()));
      }
    }
    return reached;
  }
}
