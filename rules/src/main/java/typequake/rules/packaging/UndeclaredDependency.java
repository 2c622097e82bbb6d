package typequake.rules.packaging;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.load.Dangling;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.PackageNames;
import typequake.model.closure.Placement;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Loads a package with only those dependencies that its manifest has installed for its users. */
public final class UndeclaredDependency extends BuiltInRule {

  private static final String EFFECT = "Users get an error, or `any` with `skipLibCheck`.";

  /** The fields of the manifest that files without one are given. */
  private static final Set<String> MADE_UP = Set.of("name", "version", "exports");

  /** Common modules of types alone, which come from {@code @types} and describe no library. */
  private static final Set<String> ONLY_IN_TYPES =
      Set.of(
          "estree",
          "estree-jsx",
          "unist",
          "mdast",
          "hast",
          "nlcst",
          "xast",
          "geojson",
          "json-schema",
          "aws-lambda",
          "express-serve-static-core",
          "trusted-types",
          "node");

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
    if (hasNoList(workspace)) {
      return;
    }
    Set<String> installed = workspace.installedForUsers();
    Map<Placement, List<Node>> places = new LinkedHashMap<>();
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
                  .filter(owner -> !isCovered(Workspace.installedName(owner), installed))
                  .ifPresent(
                      owner -> places.computeIfAbsent(owner, key -> new ArrayList<>()).add(place)));
    }
    // One import speaks for all, and so it is one that users are led to.
    Comparator<Node> offeredFirst =
        Comparator.comparing(
            place -> !unit.entryReaching(place.file().path()).isOfferedBy(workspace.manifest()));
    places.forEach(
        (owner, all) -> report.accept(without(unit, owner, Collections.min(all, offeredFirst))));
  }

  /** Users who lack a library that has types of its own still get those of {@code @types}. */
  private static boolean isCovered(String name, Set<String> installed) {
    return installed.contains(name)
        || (!PackageNames.isTypes(name) && installed.contains(PackageNames.twin(name)));
  }

  /** Reports the imported packages that are not installed here either. */
  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    Workspace workspace = packaging.loaded().workspace();
    packaging.loaded().needs().forEach(need -> judge(need, workspace, report));
    for (List<Dangling> cause : packaging.loaded().dangling()) {
      Dangling first = cause.get(0);
      int code = first.error().code();
      String library = first.source();
      String twin = PackageNames.twin(library);
      JsonNode development = workspace.manifest().path("devDependencies");
      if (hasNoList(workspace)
          || first.sort() != Dangling.Sort.PACKAGE
          || !ErrorCodes.NO_TYPES.contains(code)
          || !PackageNames.isValid(library)
          || isDeclared(library, code, workspace)) {
        continue;
      }
      Candidate candidate =
          development.has(twin)
                  || ONLY_IN_TYPES.contains(library)
                  || workspace.isBroughtByUsers(twin)
              ? candidate(first.place(), twin, workspace)
              : code != ErrorCodes.UNTYPED_MODULE && development.has(library)
                  ? candidate(first.place(), library, workspace)
                  : new Candidate(
                          first.place(),
                          "No dependency gives types for `%s`. %s".formatted(first.name(), EFFECT))
                      .fix(
                          "Depend on a version of `%s` that has types for it, or else on `%s`."
                              .formatted(library, twin))
                      .minorIf(
                          "a private package", workspace.manifest().path("private").asBoolean());
      report.accept(
          through(first.entry(), library, candidate, workspace)
              .unresolvedIn(first.unit(), first.unit().settings()));
    }
  }

  /** Whether users get types for an import that fails with this code here. */
  private static boolean isDeclared(String library, int code, Workspace workspace) {
    Set<String> declared = workspace.installedForUsers();
    return declared.contains(PackageNames.twin(library))
        || (code != ErrorCodes.UNTYPED_MODULE && declared.contains(library));
  }

  /** A note, since the line is another's, or users are meant to install the package. */
  private static void judge(
      LoadedPackage.Need need, Workspace workspace, Consumer<Candidate> report) {
    Dangling missing = need.missing();
    String library = PackageNames.packageIn(missing.name());
    int code = missing.error().code();
    if (!need.isOptional() && isDeclared(library, code, workspace)) {
      return;
    }
    String importer =
        Workspace.installedName(workspace.ownerOf(missing.error().file()).orElseThrow());
    String message =
        "The main entry needs types for `%s`, which `%s` imports %s. %s"
            .formatted(
                library,
                importer,
                need.isOptional() ? "and calls optional" : "without a dependency that gives them",
                need.isOptional() ? EFFECT.replace("Users", "Users without it") : EFFECT);
    report.accept(
        new Candidate(missing.place(), message)
            .pointingAt(need.through())
            .about(missing.place(), List.of(library))
            .fix(
                need.isOptional()
                    ? "Install `%s` with it. Or have `%s` keep it out of the main entry's types."
                        .formatted(library, importer)
                    : "Have `%s` depend on `%s`, and until then add that to `dependencies`."
                        .formatted(
                            importer,
                            code == ErrorCodes.UNTYPED_MODULE
                                ? PackageNames.twin(library)
                                : library))
            .minorIf(need.isOptional() ? "an optional peer" : "a dependency's import", true)
            .unresolvedIn(missing.unit(), missing.unit().settings()));
  }

  /**
   * The publisher of {@code @types} works out their dependencies, and loose files have no manifest.
   */
  private static boolean hasNoList(Workspace workspace) {
    return workspace.isFromTypes()
        || (workspace.root().version().equals("0.0.0")
            && workspace
                .manifest()
                .propertyStream()
                .allMatch(field -> MADE_UP.contains(field.getKey())));
  }

  private static Candidate without(Unit unit, Placement dependency, Node place) {
    String name = Workspace.installedName(dependency);
    List<String> references =
        unit.references().stream()
            .filter(types -> !types.equals(Workspace.importName(dependency)))
            .toList();
    Unit user = unit.installedAs(unit.workspace().closureWithout(name::equals), references);
    Entry entry = unit.entryReaching(place.file().path());
    return through(entry, name, candidate(place, name, unit.workspace()), unit.workspace())
        .unresolvedIn(user, user.settings());
  }

  private static Candidate through(
      Entry entry, String missing, Candidate candidate, Workspace workspace) {
    return candidate
        .minorIf("a file that is not offered", !entry.isOfferedBy(workspace.manifest()))
        .minorIf("a subpath for its users", entry.isNamedAfter(missing));
  }

  private static Candidate candidate(Node place, String missing, Workspace workspace) {
    JsonNode manifest = workspace.manifest();
    boolean isForDevelopment = manifest.path("devDependencies").has(missing);
    return new Candidate(
            place,
            "Its types come from `%s`, which is %s. %s"
                .formatted(
                    missing, isForDevelopment ? "only a dev dependency" : "no dependency", EFFECT))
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
