package typequake.rules.packaging;

import static java.util.stream.Collectors.toSet;
import static typequake.compiler.ErrorCodes.NO_TYPES;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Target;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Snapshot;
import typequake.compiler.SymbolFlag;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Looks for each file that the manifest names. */
public final class MissingTarget extends BuiltInRule {
  /** Any other condition is there for the authors' own tools as often as not. */
  private static final List<String> COMMON =
      List.of("types", "import", "require", "node", "default", "browser", "module", "module-sync");

  public MissingTarget() {
    super("missing-target", "packaging", Severity.ERROR, "package.json names a missing file.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    Workspace workspace = packaging.loaded().workspace();
    // An entry that has no types for want of a file is a finding of another rule.
    Set<String> dead =
        packaging.offers().stream()
            .filter(offer -> offer.types() == null && packaging.missingFile(offer).isPresent())
            .map(Packaging.Offer::subpath)
            .collect(toSet());
    for (Target target : packaging.missingTargets()) {
      if (!dead.contains(target.subpath()) && (isForTypes(target) || needsScripts(packaging))) {
        String specifier = new EntryFinder(workspace).specifier(packaging.exampleOf(target));
        report.accept(
            candidate(packaging, target)
                .needing(List.of(workspace.absolute("package.json")))
                .witness(draft -> draft.claim(importOf(draft, target, specifier), NO_TYPES))
                .witness(draft -> draft.claimAccepted(importOf(draft, target, specifier))));
      }
    }
  }

  private static boolean isForTypes(Target target) {
    return target.keys().stream().anyMatch(key -> key.matches("typings|types(Versions|@.*)?"));
  }

  /** Nobody loads the script of a package that exports only types. */
  private static boolean needsScripts(Packaging packaging) {
    LoadedPackage loaded = packaging.loaded();
    return packaging.hasScripts()
        || (!loaded.workspace().isFromTypes()
            && loaded.status().isChecked()
            && Stream.ofNullable(
                    loaded.program().checker().moduleOf(loaded.entries().get(0).file()))
                .flatMap(module -> module.exports().stream())
                .anyMatch(each -> each.resolved().is(SymbolFlag.VALUE)));
  }

  private static Candidate candidate(Packaging packaging, Target target) {
    Workspace workspace = packaging.loaded().workspace();

    boolean hasOtherTypes =
        isForTypes(target)
            && packaging.offersOf(List.of(packaging.exampleOf(target))).stream()
                .filter(offer -> target.isFor(offer.mode()))
                .allMatch(offer -> offer.types() != null);
    boolean isBare = target.isExport() && !target.written().startsWith("./");
    Candidate candidate =
        new Candidate(
                packaging.placeOf(target),
                "`%s` names `%s`, which %s."
                    .formatted(
                        String.join(" > ", target.keys()),
                        target.written(),
                        isBare ? "does not start with `./`" : "matches no published file"))
            .fix(
                "Build first, correct the path, or publish the file: see `files` and `.npmignore`.")
            .minorIf("a custom condition", !COMMON.containsAll(target.conditions()))
            .minorIf(
                "a field that exports replaces",
                !target.isExport() && workspace.manifest().hasNonNull("exports"))
            .minorIf("the types are found elsewhere", hasOtherTypes)
            .minorIf("an unused pattern", packaging.exampleOf(target).contains("*"))
            .shapeIf(target.written().contains("*") ? "a pattern" : "a file", true);
    return candidate.causedBy(
        List.of(candidate.shape(), packaging.outermostMissing(target.file())));
  }

  private static String importOf(Draft draft, Target target, String specifier) {
    return Imports.of(
        draft,
        specifier,
        target.conditions().contains("require") ? Snapshot.Mode.REQUIRE : Snapshot.Mode.IMPORT);
  }
}
