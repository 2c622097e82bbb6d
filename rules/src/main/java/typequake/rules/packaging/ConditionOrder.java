package typequake.rules.packaging;

import java.util.List;
import java.util.function.Consumer;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Target;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Compares the types that the compiler finds with those of the first condition that holds. */
public final class ConditionOrder extends BuiltInRule {
  public ConditionOrder() {
    super(
        "condition-order",
        "packaging",
        Severity.WARNING,
        "Another condition of exports stands before the one that has the types.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    Workspace workspace = packaging.loaded().workspace();
    for (Packaging.Offer offer : packaging.offers()) {
      String types = offer.types();
      String script = offer.script();
      List<Target> targets = packaging.targetsOf(offer);
      if (types == null
          || script == null
          || targets.size() < 2
          || !workspace.absolute(targets.get(0).file()).equals(script)) {
        continue;
      }
      List<Target> later = targets.subList(1, targets.size());
      List<String> files = later.stream().map(each -> workspace.absolute(each.file())).toList();
      Consumer<Candidate> found =
          candidate ->
              report.accept(
                  candidate
                      .fix("Start each branch with a `types` condition of the script's format.")
                      .needing(List.of(script))
                      .causedBy(candidate.shape()));

      if (EntryFinder.asDeclaration(script).equals(types)) {
        files.stream()
            .filter(file -> EntryFinder.isDeclaration(file) && workspace.has(file))
            .limit(1)
            .filter(meant -> !workspace.text(meant).equals(workspace.text(types)))
            .forEach(meant -> found.accept(shadowed(packaging, offer, types, meant)));
      } else if (files.stream().map(EntryFinder::asDeclaration).anyMatch(types::equals)) {
        String message =
            "`%s` leads to `%s`, which has no types. The compiler goes on to `%s` under a later condition, which Node and other tools never do."
                .formatted(
                    offer.specifier(), workspace.relative(script), workspace.relative(types));
        found.accept(
            new Candidate(packaging.placeOf(offer), message)
                .minorIf("also of another format", packaging.mixesFormats(offer))
                .shapeIf("a fallback condition", true)
                .witness(
                    draft -> {
                      draft.controlRejected(Imports.of(draft, pathTo(script), offer.mode()));
                      draft.claimAccepted(Imports.of(draft, offer));
                    }));
      }
    }
  }

  /** It does harm only if the types that win lack a value of those that were meant. */
  private static Candidate shadowed(
      Packaging packaging, Packaging.Offer offer, String types, String meant) {
    Workspace workspace = packaging.loaded().workspace();
    String message =
        "`%s` gets `%s` from an earlier condition, and so lacks exports of `%s`."
            .formatted(offer.specifier(), workspace.relative(types), workspace.relative(meant));
    return new Candidate(packaging.placeOf(offer), message)
        .shapeIf("shadowed types", true)
        .asGuess()
        .witness(
            draft -> {
              draft.setup(Imports.of(draft, offer));
              String names = "keyof typeof import(" + Code.quote(pathTo(meant)) + ")";
              String name = draft.value("name", "Exclude<" + names + ", \"default\">");
              draft.claim(draft.assign("keyof typeof pkg", name));
            });
  }

  private static String pathTo(String file) {
    return "./" + Workspace.portable(file);
  }
}
