package typequake.rules.scripts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.script.DetectedExports;
import typequake.analyzer.script.Script;
import typequake.analyzer.surface.Internals;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Imports by name what a CommonJS script exports in a way that Node does not detect. */
public final class UndetectedExport extends BuiltInRule {
  public UndetectedExport() {
    super(
        "undetected-export",
        "scripts",
        Severity.WARNING,
        "The types allow a named import that Node cannot see in the CommonJS script.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    for (Pairing pairing : Pairing.readable(packaging)) {
      Script script = requireNonNull(pairing.script());
      if (!pairing.isImport()
          || script.file().statements().isEmpty()
          || script.exports().isNamespace()
          || WrongModuleSyntax.formatOf(script, pairing.workspace()).equals("module")) {
        continue;
      }
      List<Symbol> declared = pairing.declared().properties();
      Set<String> found =
          declared.isEmpty() ? null : DetectedExports.of(script, pairing.scripts()).orElse(null);
      List<Symbol> unseen =
          declared.stream()
              .filter(member -> found != null && !found.contains(member.name()))
              .filter(
                  member ->
                      pairing.isPromised(member)
                          && !pairing.isWholeScript(member)
                          && (script.exports().names().isEmpty()
                              || !script.exports().lacks(member.name())))
              .toList();
      if (!unseen.isEmpty()) {
        report.accept(candidate(pairing, unseen));
      }
    }
  }

  private static Candidate candidate(Pairing pairing, List<Symbol> unseen) {
    List<String> names = unseen.stream().map(Symbol::name).toList();
    Symbol assignment = pairing.module().exportAssignment();
    Node whole = requireNonNull(requireNonNullElse(assignment, pairing.module()).declaration());
    String from = " as used } from " + Code.quote(pairing.entry().specifier()) + ";";
    String claim = "import { " + names.get(0) + from;
    boolean isWholeUsed =
        assignment != null
            && (unseen.stream()
                    .allMatch(
                        each -> each.is(SymbolFlag.PROPERTY) && !Types.isFunction(each.type()))
                || Stream.of(Signature.Sort.values())
                    .anyMatch(sort -> !pairing.declared().signatures(sort).isEmpty()));
    String message =
        "Node does not detect %s among the exports of %s. An ES module that imports %s by name compiles, and fails to load."
            .formatted(Phrases.list(names), pairing.scriptName(), Phrases.any(names));
    return pairing
        .candidate(
            requireNonNull(unseen.get(0).declaration()),
            message,
            pairing.exports().names().getOrDefault(names.get(0), pairing.exports().place()),
            "pkg")
        .shownByRunning(claim + "\nconsole.log(typeof used);\n")
        .about(whole, names)
        .causedBy(UndetectedExport.class)
        .fix(
            "Assign each name in the script as `exports.name = …`, or give `import` an ES module in `exports`.")
        .minorIf("the library's", pairing.workspace().isFromTypes())
        .minorIf(
            "internal",
            unseen.stream()
                .allMatch(each -> Internals.has(each.name(), requireNonNull(each.declaration()))))
        .minorIf(
            "not found in the script",
            names.stream().noneMatch(name -> pairing.exports().member(name).isPresent())
                && pairing.exports().isComplete())
        .minorIf(
            "members of one value",
            isWholeUsed && names.stream().noneMatch(pairing::isImportedInReadme))
        .asGuess()
        .witness(
            draft -> {
              draft.importsByHand();
              draft.controlRejected("import { noSuchName" + from.replaceFirst("used", "other"));
              draft.claimAccepted(claim);
            });
  }
}
