package typequake.rules.packaging;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.PackageNames;
import typequake.model.closure.Placement;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Loads a package with only those dependencies that its manifest has installed for its users. */
public final class UndeclaredDependency extends BuiltInRule {

  /** The fields of the manifest that files without one are given. */
  private static final Set<String> MADE_UP = Set.of("name", "version", "exports");

  public UndeclaredDependency() {
    super(
        "undeclared-dependency",
        "packaging",
        Severity.ERROR,
        "The declarations import types that users do not get with the package.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Unit unit = surface.unit();
    Workspace workspace = unit.workspace();
    // The publisher of @types works out their dependencies, and loose files have no manifest.
    if (workspace.isFromTypes()
        || (workspace.root().version().equals("0.0.0")
            && workspace
                .manifest()
                .propertyStream()
                .allMatch(field -> MADE_UP.contains(field.getKey())))) {
      return;
    }
    Set<String> settled = workspace.installedForUsers();
    for (SourceFile file : unit.files()) {
      Map<String, Node> targets = new LinkedHashMap<>();
      unit.program()
          .resolvedImports(file.imports())
          .forEach((specifier, target) -> targets.putIfAbsent(target, specifier));
      unit.program()
          .referencedTypes(file)
          .forEach(target -> targets.putIfAbsent(target, top(file)));
      targets.forEach(
          (target, place) ->
              workspace
                  .ownerOf(target)
                  .filter(owner -> !workspace.owns(target))
                  .filter(owner -> settled.add(Workspace.installedName(owner)))
                  .ifPresent(owner -> report.accept(without(unit, owner, place))));
    }
    absent(unit, settled, report);
  }

  private static Candidate without(Unit unit, Placement dependency, Node place) {
    String name = Workspace.installedName(dependency);
    List<String> references =
        unit.references().stream()
            .filter(types -> !types.equals(Workspace.importName(dependency)))
            .toList();
    Unit user = unit.installedAs(unit.workspace().closureWithout(name::equals), references);
    return candidate(place, name, unit.workspace()).unresolvedIn(user, user.settings());
  }

  /** Reports the imported packages that are not installed here either. */
  private static void absent(Unit unit, Set<String> settled, Consumer<Candidate> report) {
    Workspace workspace = unit.workspace();
    for (Diagnostic error : unit.errors(unit.settings())) {
      if (!ErrorCodes.NO_TYPES.contains(error.code())) {
        continue;
      }
      String library = workspace.packageAt(error);
      String twin = PackageNames.twin(library);
      boolean wantsTwin =
          error.code() == ErrorCodes.UNTYPED_MODULE
              || workspace.manifest().path("devDependencies").has(twin);
      boolean isPackage =
          !library.matches("|[.#].*|.*:.*") && !library.equals(workspace.importName());
      if (isPackage
          && !settled.contains(twin)
          && (error.code() == ErrorCodes.UNTYPED_MODULE || !settled.contains(library))
          && settled.add(wantsTwin ? twin : library)) {
        SourceFile file = unit.program().file(error.file());
        Node place =
            file.imports().stream()
                .filter(specifier -> specifier.start() == error.start())
                .findFirst()
                .orElseGet(() -> top(file));
        report.accept(
            candidate(place, wantsTwin ? twin : library, workspace)
                .unresolvedIn(unit, unit.settings()));
      }
    }
  }

  private static Candidate candidate(Node place, String missing, Workspace workspace) {
    JsonNode manifest = workspace.manifest();
    boolean isForDevelopment = manifest.path("devDependencies").has(missing);
    return new Candidate(
            place,
            "Its types come from `%s`, which is %s. Users get an error, or `any` with `skipLibCheck`."
                .formatted(missing, isForDevelopment ? "only a dev dependency" : "no dependency"))
        .fix(
            (isForDevelopment
                        ? "Move `%s` from `devDependencies` to `dependencies`"
                        : "Add `%s` to `dependencies`")
                    .formatted(missing)
                + ", or stop importing it.")
        .minorIf("users bring their own", workspace.isBroughtByUsers(missing))
        .minorIf("a private package", manifest.path("private").asBoolean())
        .shapeIf("a dev dependency", isForDevelopment);
  }

  /** References are comments, and stand above it. */
  private static Node top(SourceFile file) {
    return file.statements().isEmpty() ? file.root() : file.statements().get(0);
  }
}
