package typequake.analyzer.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Program;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Node;
import typequake.model.Gap;
import typequake.model.PackageNames;
import typequake.model.closure.Closure;
import typequake.model.closure.Hashes;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** Finds the imports, references and names that the compiler silently reads as any. */
final class Unresolved {

  /**
   * An error that a dependency has when it is loaded alone.
   *
   * @param last where the last part of its dotted name starts; -1 if it is at no name
   */
  private record Suspect(Diagnostic error, int last) {}

  /** A path lacks its ending, or names a JSON file or a reference that is not there. */
  private static final Set<Integer> BAD_PATH = Set.of(2732, 2834, 2835, 6053);

  private Unresolved() {}

  static boolean is(Diagnostic error) {
    return lacksPackage(error) || ErrorCodes.UNRESOLVED_NAME.contains(error.code());
  }

  /** Those in the unit's own files come first. */
  static List<Diagnostic> in(Unit unit) {
    List<Diagnostic> errors = new ArrayList<>(unit.program().setupErrors());
    errors.addAll(unit.errors(unit.settings()));
    errors.removeIf(error -> !is(error));
    List<Suspect> suspects = new ArrayList<>();
    Workspace workspace = unit.workspace();
    unit.loadedFiles().stream()
        .filter(path -> !workspace.owns(path) && workspace.has(path))
        .collect(
            groupingBy(path -> workspace.ownerOf(path).orElseThrow(), LinkedHashMap::new, toList()))
        .forEach((dependency, files) -> suspects.addAll(faultyAlone(unit, dependency, files)));
    Program program = unit.program();
    Checker checker = program.checker();
    // Looking up a name costs far less than checking its file again.
    List<Suspect> left =
        checker.filterInWaves(
            suspects, each -> !resolves(each.error().file(), each.last(), checker));
    List<Diagnostic> failing = left.stream().map(Suspect::error).toList();
    boolean failAsAlone =
        checker
            .filterInWaves(
                left,
                each ->
                    each.last() < 0 || resolves(each.error().file(), each.error().start(), checker))
            .isEmpty();
    errors.addAll(
        failAsAlone
            ? failing
            : inDependency(program, failing.stream().map(Diagnostic::file).distinct().toList()));
    return errors;
  }

  /** Those that lie in files with an import that leads nowhere. Only they are checked. */
  static List<Diagnostic> inImports(Unit unit, ImportGraph graph) {
    Checker checker = unit.program().checker();
    List<Node> withoutFile =
        unit.files().stream()
            .flatMap(file -> file.imports().stream())
            .filter(specifier -> graph.targetOf(specifier).isEmpty())
            .toList();
    List<String> files =
        checker
            .filterInWaves(withoutFile, specifier -> checker.symbolAt(specifier) == null)
            .stream()
            .map(specifier -> specifier.file().path())
            .distinct()
            .toList();
    return files.isEmpty()
        ? List.of()
        : unit.program().typeErrors(files).stream().filter(Unresolved::is).toList();
  }

  /** Whether it is at an import or a reference, and not at a name. */
  static boolean isImport(Diagnostic error) {
    return lacksPackage(error) || BAD_PATH.contains(error.code());
  }

  /**
   * Names that an absent file would declare are missing too, and add nothing. But what a dependency
   * imports and no user gets is no excuse for a name in the package's own files.
   */
  static List<Diagnostic> withoutConsequences(Workspace workspace, List<Diagnostic> errors) {
    List<Diagnostic> imports = errors.stream().filter(Unresolved::isImport).toList();
    if (imports.isEmpty()) {
      return errors;
    }
    boolean excusesNames = !imports.stream().allMatch(error -> failsForAll(workspace, error));
    return errors.stream()
        .filter(
            error ->
                isImport(error)
                    || (!excusesNames
                        && workspace.owns(error.file())
                        && !ErrorCodes.WRONG_IMPORT.contains(error.code())))
        .toList();
  }

  private static boolean failsForAll(Workspace workspace, Diagnostic error) {
    if (!workspace.has(error.file()) || workspace.owns(error.file())) {
      return false;
    }
    String name = PackageNames.packageIn(workspace.nameAt(error));
    return Collections.disjoint(
        workspace.installedForUsers(), List.of(name, PackageNames.twin(name)));
  }

  static Gap gap(Gap.Kind kind, String lead, Workspace workspace, Diagnostic error) {
    String text = Workspace.portable(error.headline()) + " (" + error.label() + ")";
    if (!workspace.has(error.file())) {
      return Gap.of(kind, lead + text);
    }
    String file = workspace.display(error.file());
    return Gap.of(kind, lead + file + ":" + error.line() + ": " + text).at(file, error.line());
  }

  /**
   * What does not resolve in a dependency when it is loaded alone, with the least library. More
   * files only make more resolve, so nothing else needs a check in any package that loads it.
   */
  private static List<Suspect> faultyAlone(Unit unit, Placement dependency, List<String> files) {
    List<String> parts = new ArrayList<>(files);
    CompilerOptions options = unit.settings().with("types", List.of());
    boolean hasBasics =
        options.list("lib").stream().anyMatch(name -> name.matches("(?i)es(\\d+|next)"));
    CompilerOptions least = hasBasics ? options.with("lib", List.of("es5")) : options;
    parts.add(least.toString());
    Closure closure = unit.workspace().closure();
    Set<TypedPackage> needed = neededBy(dependency, closure);
    closure.placements().stream()
        .filter(placed -> needed.contains(placed.content()))
        .forEach(placed -> Collections.addAll(parts, placed.directory(), placed.content().hash()));
    Engine engine = unit.engine();
    return engine.share(
        "unresolved " + Hashes.of(parts),
        () -> {
          try (Program alone = unit.stage().snapshot().program(files, least.forEngine())) {
            Set<List<String>> seen = new HashSet<>();
            return inDependency(alone, files).stream()
                .flatMap(error -> suspect(error, alone, seen).stream())
                .toList();
          }
        });
  }

  /** Only the first error of a file at each name stands for the others. */
  private static Optional<Suspect> suspect(
      Diagnostic error, Program program, Set<List<String>> seen) {
    Node name = program.file(error.file()).nodeAt(error.start());
    if (name.start() != error.start() || name.end() != error.end() || name.value().isEmpty()) {
      return Optional.of(new Suspect(error, -1));
    }
    Node whole = Syntax.dottedAround(name);
    List<String> key =
        List.of(
            error.file(),
            error.label(),
            whole.text(),
            requireNonNull(whole.parent()).kind().name());
    return seen.add(key)
        ? Optional.of(new Suspect(error, Syntax.lastOf(whole).start()))
        : Optional.empty();
  }

  private static boolean resolves(String file, int offset, Checker checker) {
    Symbol symbol = offset < 0 ? null : checker.symbolAt(file, offset);
    return symbol != null && !symbol.resolved().declaringFiles().isEmpty();
  }

  /** The closure has no edges to the Node types that it supplies. */
  private static Set<TypedPackage> neededBy(Placement dependency, Closure closure) {
    Set<TypedPackage> needed = new LinkedHashSet<>(List.of(dependency.content()));
    for (Placement placed : closure.dependencies()) {
      if (placed.content().name().equals(PackageNames.NODE_TYPES)) {
        needed.add(placed.content());
      }
    }
    for (int before = 0; before < needed.size(); ) {
      before = needed.size();
      closure.edges().stream()
          .filter(edge -> needed.contains(edge.from()))
          .forEach(edge -> needed.add(edge.to()));
    }
    return needed;
  }

  private static List<Diagnostic> inDependency(Program program, List<String> files) {
    return program.typeErrors(files).stream()
        .filter(error -> is(error) && error.code() != ErrorCodes.SIDE_EFFECT_IMPORT_NOT_FOUND)
        .toList();
  }

  /** Whether the package around the error calls optional the absent one that it names. */
  static boolean isOptional(Workspace workspace, Diagnostic error) {
    if (!lacksPackage(error) || !workspace.has(error.file())) {
      return false;
    }
    String name = PackageNames.packageIn(workspace.nameAt(error));
    String twin = PackageNames.twin(name);
    JsonNode manifest = workspace.manifest(workspace.ownerOf(error.file()).orElseThrow());
    return workspace.closure().placements().stream()
            .noneMatch(placed -> Workspace.importName(placed).equals(name))
        && List.of(name, twin).stream()
            .anyMatch(
                each ->
                    manifest.path("peerDependenciesMeta").path(each).path("optional").asBoolean()
                        || manifest.path("optionalDependencies").has(each));
  }

  private static boolean lacksPackage(Diagnostic error) {
    return ErrorCodes.NO_TYPES.contains(error.code())
        || error.code() == ErrorCodes.SIDE_EFFECT_IMPORT_NOT_FOUND;
  }
}
