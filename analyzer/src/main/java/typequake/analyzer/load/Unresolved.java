package typequake.analyzer.load;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  private Unresolved() {}

  static boolean is(Diagnostic error) {
    return lacksPackage(error) || ErrorCodes.UNRESOLVED_NAME.contains(error.code());
  }

  /** Those in the unit's own files come first. */
  static List<Diagnostic> in(Unit unit) {
    List<Diagnostic> errors = new ArrayList<>(unit.program().setupErrors());
    errors.addAll(unit.errors(unit.settings()));
    errors.removeIf(error -> !is(error));
    List<Diagnostic> suspects = new ArrayList<>();
    Workspace workspace = unit.workspace();
    unit.loadedFiles().stream()
        .filter(path -> !workspace.owns(path) && workspace.has(path))
        .collect(
            groupingBy(path -> workspace.ownerOf(path).orElseThrow(), LinkedHashMap::new, toList()))
        .forEach((dependency, files) -> suspects.addAll(faultyAlone(unit, dependency, files)));
    Program program = unit.program();
    boolean stillFail =
        program.checker().filterInWaves(suspects, error -> mayResolve(error, program)).isEmpty();
    errors.addAll(
        stillFail
            ? suspects
            : inDependency(program, suspects.stream().map(Diagnostic::file).distinct().toList()));
    return errors;
  }

  /** The cause that stands for all of these errors, which one entry point meets. */
  static Gap gap(Workspace workspace, List<Diagnostic> errors) {
    List<Diagnostic> imports = errors.stream().filter(error -> lacksPackage(error)).toList();
    // Names that an absent package would declare are missing too, and add nothing.
    boolean isOptional =
        !imports.isEmpty() && imports.stream().allMatch(error -> isOptional(workspace, error));
    Diagnostic first =
        isOptional
            ? imports.get(0)
            : errors.stream()
                .filter(error -> !isOptional(workspace, error))
                .findFirst()
                .orElseThrow();
    return gap(isOptional ? Gap.Kind.OPTIONAL_PEER : Gap.Kind.UNRESOLVED, "", workspace, first);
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
   * What does not resolve in a dependency when it is loaded alone. More files only make more
   * resolve, so nothing else needs a check in any package that loads it.
   */
  private static List<Diagnostic> faultyAlone(Unit unit, Placement dependency, List<String> files) {
    List<String> parts = new ArrayList<>(files);
    Collections.addAll(parts, unit.settings().json().toString(), unit.references().toString());
    Closure closure = unit.workspace().closure();
    Set<TypedPackage> needed = neededBy(dependency, unit);
    closure.placements().stream()
        .filter(placed -> needed.contains(placed.content()))
        .forEach(placed -> Collections.addAll(parts, placed.directory(), placed.content().hash()));
    Engine engine = unit.engine();
    return engine.share(
        "unresolved " + Hashes.of(parts),
        () -> {
          try (Program alone = unit.openFiles(unit.settings(), files, Map.of())) {
            return inDependency(alone, files);
          }
        });
  }

  /** Looking up the one name costs far less than checking its file again. */
  private static boolean mayResolve(Diagnostic error, Program program) {
    Node name = program.file(error.file()).nodeAt(error.start());
    if (name.start() != error.start() || name.end() != error.end() || name.value().isEmpty()) {
      return true;
    }
    Symbol symbol = program.checker().symbolAt(name);
    return symbol != null && !symbol.resolved().declaringFiles().isEmpty();
  }

  /** The closure has no edges for the Node types that it supplies, nor for its references. */
  private static Set<TypedPackage> neededBy(Placement dependency, Unit unit) {
    Closure closure = unit.workspace().closure();
    Set<TypedPackage> needed = new LinkedHashSet<>(List.of(dependency.content()));
    for (Placement placed : closure.dependencies()) {
      if (unit.references().contains(Workspace.importName(placed))
          || closure.edges().stream().noneMatch(edge -> edge.to().equals(placed.content()))) {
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
  private static boolean isOptional(Workspace workspace, Diagnostic error) {
    if (!lacksPackage(error) || !workspace.has(error.file())) {
      return false;
    }
    String name = workspace.packageAt(error);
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
