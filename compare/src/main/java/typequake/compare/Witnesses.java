package typequake.compare;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import typequake.analyzer.Analyzer;
import typequake.analyzer.examples.Examples;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.rules.Rules;
import typequake.analyzer.witness.Edit;
import typequake.analyzer.witness.LibraryUses;
import typequake.compiler.CompilerFailure;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Analysis;
import typequake.model.Evidence;
import typequake.model.Finding;
import typequake.model.Gap;
import typequake.model.Location;
import typequake.model.Proof;
import typequake.model.RuleResult;
import typequake.model.Status;
import typequake.model.Witness;

/**
 * The rules' witnesses for a package, as plain consumers.
 *
 * @param gaps why some or all are missing
 */
record Witnesses(List<Scripts.Script> scripts, List<Gap> gaps) {
  static final Witnesses NONE = new Witnesses(List.of(), List.of());
  private static final String EXPECTS_ERROR = "// @ts-expect-error";

  /** The pinned engine was lost while the rules ran. It has to load the package again. */
  static final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final Gap.Kind kind;

    Lost(Gap.Kind kind, String cause) {
      super("the rules gave no witnesses: " + cause);
      this.kind = kind;
    }
  }

  static Witnesses of(LoadedPackage loaded) {
    Analysis analysis;
    try {
      // LibraryFit tries the uses of one rule itself.
      analysis =
          Analyzer.analyse(
              loaded,
              Rules.all().stream()
                  .filter(rule -> !rule.info().id().equals(LibraryUses.RULE))
                  .toList());
    } catch (CompilerFailure e) {
      throw new Lost(
          e.timedOut() ? Gap.Kind.TIMEOUT : Gap.Kind.CRASH, String.valueOf(e.getMessage()));
    }
    if (analysis.status() == Status.TIMEOUT) {
      throw new Lost(Gap.Kind.TIMEOUT, "their share of the time ran out");
    }
    List<Scripts.Script> scripts = new ArrayList<>();
    List<Gap> gaps =
        new ArrayList<>(
            analysis.gaps().stream()
                .filter(gap -> gap.kind() == Gap.Kind.CUT || gap.kind() == Gap.Kind.UNREACHED)
                .toList());
    for (RuleResult rule : analysis.rules()) {
      for (Gap gap : rule.gaps()) {
        gaps.add(
            gap.kind() == Gap.Kind.CUT
                ? gap
                : Gap.inPart(
                        gap.kind(),
                        "the witnesses of " + rule.rule() + " are missing: " + gap.message())
                    .at(gap.file(), gap.line()));
      }
      for (Finding finding : rule.findings()) {
        Witness witness = finding.trial().witness();
        // ExampleCheck tries the examples themselves.
        if (witness != null
            && !rule.rule().equals(Examples.RULE)
            && finding.trial().proof() == Proof.PROVEN) {
          Location at = finding.location();
          String file = CodeSite.pathOf(loaded.workspace().absolute(at.file()));
          CodeSite site = new CodeSite(file, at.line(), at.col(), at.symbol());
          scripts.add(Scripts.Script.of(site, withoutExpectations(witness.source())));
        }
      }
    }
    return new Witnesses(scripts, gaps);
  }

  /** Tries those of a unit's files on both sides. */
  Findings check(EntryGroup group, Unit unit, Causes causes) {
    ComparisonContext context = causes.context();
    Findings found = new Findings(causes);
    List<Scripts.Script> own = new ArrayList<>(scripts);
    own.removeIf(script -> !unit.judged().contains(Workspace.ROOT + script.site().file()));
    if (!context.before().spec.compiler().isAtLeast(4, 7)
        && own.removeIf(
            script -> instantiates(context.trees().parse("consumer.ts", script.text())))) {
      found.remark("witnesses that need the syntax of TypeScript 4.7 were left out");
    }
    Scripts tried = new Scripts(context, found);
    tried.report(tried.splits(own), Evidence.GENERATED, group.references());
    return found;
  }

  /** Whether it gives type arguments to a value without calling it. */
  static boolean instantiates(SourceFile script) {
    return script.root().descendants().stream()
        .filter(node -> node.has(Slot.TYPE_ARGUMENTS))
        .anyMatch(
            node ->
                node.is(Kind.TYPE_QUERY)
                    || (node.is(Kind.EXPRESSION_WITH_TYPE_ARGUMENTS) && !Edit.isBase(node)));
  }

  /** Real code holds the wrongly accepted use bare, and breaks when a side starts to refuse it. */
  private static String withoutExpectations(String witness) {
    return witness
        .lines()
        .filter(line -> !line.strip().startsWith(EXPECTS_ERROR))
        .collect(joining("\n", "", "\n"));
  }
}
