package typequake.rules.packaging;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Snapshot;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Shows what the compiler gets wrong where types and code are of different module formats. */
public final class ModuleFormatMismatch extends BuiltInRule {
  private static final Set<Integer> NO_SUCH_MEMBER = Set.of(2339, 2551);
  private static final Set<Integer> CANNOT_REQUIRE = Set.of(1471, 1479);

  public ModuleFormatMismatch() {
    super(
        "module-format-mismatch",
        "packaging",
        Severity.WARNING,
        "The types are of another module format than the code that they describe.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    LoadedPackage loaded = packaging.loaded();
    Workspace workspace = loaded.workspace();
    if (!loaded.status().isChecked()) {
      return;
    }
    for (Packaging.Offer offer :
        workspace.library().isPresent() ? packaging.offersOfLibrary() : packaging.offers()) {
      if (requiresEsModule(packaging, offer)) {
        report.accept(
            new Candidate(
                    packaging.placeOf(offer),
                    "The condition `require` of `%s` leads to an ES module, which needs Node 20.19 or 22.12."
                        .formatted(offer.specifier()))
                .fix("Let it lead to a CommonJS build, or remove it.")
                .minorIf("require of an ES module", true)
                .causedBy("require")
                .witness(draft -> required(draft, offer))
                .witness(draft -> draft.claimAccepted(Imports.of(draft, offer))));
      }
      String types = offer.types();
      Symbol module =
          types != null
                  && packaging.mixesFormats(offer)
                  && loaded.program().fileNames().contains(types)
              ? loaded.program().checker().moduleOf(types)
              : null;
      if (types == null || module == null) {
        continue;
      }
      boolean saysEsModule = loaded.program().isEsModule(types);
      boolean isRequired = offer.mode() == Snapshot.Mode.REQUIRE;
      if (isRequired && !saysEsModule) {
        continue;
      }
      String script = workspace.display(requireNonNull(offer.script()));
      boolean hasDefault = module.ownExport("default") != null;
      String effect =
          isRequired
              ? "Under node16, `require` is refused though it works."
              : hasDefault || saysEsModule
                  ? "The compiler is wrong about its default import."
                  : "The compiler allows a default import that they do not declare.";
      String message =
          "`%s` is %s, but its types in `%s` are %s. %s"
              .formatted(
                  script,
                  format(!saysEsModule),
                  workspace.relative(types),
                  format(saysEsModule),
                  effect);
      report.accept(
          new Candidate(packaging.placeOf(offer), message)
              .fix(
                  "Give each script a declaration file of its own format: `.d.mts` for `.mjs`, and `.d.cts` for `.cjs`.")
              .minorIf("export =", module.exportAssignment() != null)
              .minorIf(
                  "the default import works",
                  !isRequired && isHarmless(packaging, offer, module, saysEsModule))
              .minorIf("another version of the library", workspace.isLibraryInexact())
              .shapeIf(saysEsModule ? "types of an ES module" : "types of CommonJS", true)
              .causedBy(List.of(saysEsModule, module.exportAssignment() != null))
              .needing(loaded.program().fileNames())
              .witness(
                  isRequired
                      ? draft -> required(draft, offer)
                      : draft -> imported(draft, offer, hasDefault, saysEsModule)));
    }
  }

  /**
   * Nobody imports a default where the types of an ES module have none, or where they export no
   * value. For CommonJS types the compiler takes the whole module, as some scripts do too.
   */
  private static boolean isHarmless(
      Packaging packaging, Packaging.Offer offer, Symbol module, boolean saysEsModule) {
    Symbol declared = module.ownExport("default");
    if (declared != null) {
      return !saysEsModule && Syntax.declarationOf(declared.resolved(), Kind.SOURCE_FILE) != null;
    }
    return saysEsModule
        || module.exports().stream().noneMatch(each -> each.resolved().is(SymbolFlag.VALUE))
        || packaging
            .unit()
            .scripts()
            .behind(offer.specifier(), offer.mode())
            .filter(script -> script.exports().names().containsKey("default"))
            .isPresent();
  }

  /** A package with no branch for {@code require} promises nothing to it. */
  private static boolean requiresEsModule(Packaging packaging, Packaging.Offer offer) {
    String script = offer.script();
    return script != null
        && offer.types() != null
        && packaging.targetsOf(offer).stream()
            .anyMatch(target -> target.conditions().contains("require"))
        && packaging.isEsModule(script);
  }

  private static void required(Draft draft, Packaging.Offer offer) {
    CompilerOptions node16 =
        CompilerOptions.NONE.with("module", "node16").with("moduleResolution", "node16");
    draft.contrast(node16.json(), CompilerOptions.NONE.json());
    draft.claim(Imports.of(draft, offer), CANNOT_REQUIRE);
  }

  /**
   * Node gives all of a CommonJS module as its default, and only the declared one of an ES module.
   */
  private static void imported(
      Draft draft, Packaging.Offer offer, boolean hasDefault, boolean saysEsModule) {
    String module =
        draft.name(new Name(new Name.Import(offer.specifier(), Name.Form.NAMESPACE), ""));
    String whole = module + (hasDefault ? ".default.default;" : ".default;");
    if (saysEsModule) {
      draft.control(module + ";");
      draft.claim(whole, NO_SUCH_MEMBER);
    } else {
      draft.controlRejected(module + ".noSuchExport;");
      draft.claimAccepted(whole);
    }
  }

  private static String format(boolean isEsModule) {
    return isEsModule ? "an ES module" : "CommonJS";
  }
}
