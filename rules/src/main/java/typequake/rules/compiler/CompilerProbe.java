package typequake.rules.compiler;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Written;

/** Asks the checker which branch each fixed test takes, under both values of each option. */
public final class CompilerProbe extends BuiltInRule {

  private static final String FIX =
      "Write one type that is right under every setting, or state the setting that the package needs.";

  public CompilerProbe() {
    super(
        "compiler-probe",
        "compiler",
        Severity.NOTE,
        "A conditional type detects an option or the version of the compiler.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Written.judgeSites(
        surface,
        Kind.CONDITIONAL_TYPE,
        type -> !type.is(TypeFlag.DEFERRED),
        report,
        (site, found) -> {
          Type result = surface.checker().typeAt(site.node());
          Written test =
              result.is(TypeFlag.CONDITIONAL) && !site.is(Kind.CONDITIONAL_TYPE)
                  ? site
                  : site.resolved();
          if (test.is(Kind.CONDITIONAL_TYPE) && isFixed(test, surface.checker())) {
            judge(surface, site, test, found);
          }
        });
  }

  private static boolean isFixed(Written test, Checker checker) {
    return hasNoOpenParameter(test.child(Slot.CHECK_TYPE), checker)
        && hasNoOpenParameter(test.child(Slot.EXTENDS_TYPE), checker);
  }

  /** Each type parameter in it is declared there too, or has got a concrete argument. */
  private static boolean hasNoOpenParameter(Written operand, Checker checker) {
    return Syntax.subtree(operand.node()).stream()
        .filter(node -> node.is(Kind.TYPE_REFERENCE, Kind.THIS_TYPE))
        .filter(node -> checker.typeAt(node).is(TypeFlag.TYPE_PARAMETER | TypeFlag.SUBSTITUTION))
        .map(operand::inside)
        .allMatch(
            reference -> {
              Node parameter = reference.parameter();
              return parameter != null
                  ? operand.node().contains(parameter)
                  : reference.isGiven() && !Types.isOpen(reference.type());
            });
  }

  private static void judge(
      Surface surface, Written site, Written test, Consumer<Candidate> report) {
    Unit unit = surface.unit();
    List<Node> branches = branches(test, site.is(Kind.CONDITIONAL_TYPE) ? 0 : 1).toList();
    int taken = taken(site.node(), branches, surface.checker());
    Use use = surface.around(site.node());
    if (taken < 0 || use == null) {
      return;
    }
    Type branch = surface.checker().typeAt(branches.get(taken));
    if (isVersionProbe(test)) {
      Type old = test.child(Slot.FALSE_TYPE).type();
      report.accept(
          new Candidate(
                  site.node(),
                  "This test tells TypeScript 4.8 and later from older compilers, so the type differs between consumers.")
              .through(use)
              .fix("Use `typesVersions` in package.json.")
              .witness(
                  draft -> {
                    String type = resolved(draft, use, branches, surface.checker());
                    String oldValue = draft.value("older", draft.print(old));
                    draft.control(draft.assign(type, draft.value("newer", draft.print(branch))));
                    draft.claim(draft.assign(type, oldValue));
                  }));
      return;
    }
    for (String option : CompilerOptions.MEANINGFUL) {
      Checker flipped = unit.program(unit.settings().flipped(option)).checker();
      if (flipped.typeAt(site.node()).equals(flipped.typeAt(branches.get(taken)))) {
        continue;
      }
      String message =
          "This test takes another branch when %s is flipped, so the type differs between consumers.";
      Candidate candidate =
          new Candidate(site.node(), message.formatted(option))
              .through(use)
              .yieldingTo(test.node())
              .fix(FIX);
      for (boolean assignsToBranch : List.of(true, false)) {
        candidate.witness(
            draft -> {
              String resolved = resolved(draft, use, branches, surface.checker());
              boolean isOptional =
                  Types.admitsUndefined(use.type()) && !Types.admitsUndefined(branch);
              String expected = draft.print(branch) + (isOptional ? " | undefined" : "");
              String line =
                  assignsToBranch
                      ? draft.assign(expected, draft.value("resolved", resolved))
                      : draft.assign(resolved, draft.value("expected", expected));
              draft.onlyWith(option, !unit.settings().isOn(option));
              draft.claim(line);
            });
      }
      report.accept(candidate);
    }
  }

  /** The depth counts from 1. With 0, the branches are taken as they are written. */
  private static Stream<Node> branches(Written test, int depth) {
    return Stream.of(Slot.TRUE_TYPE, Slot.FALSE_TYPE)
        .map(test::child)
        .flatMap(
            branch ->
                depth > 0
                        && branch.resolved().is(Kind.CONDITIONAL_TYPE)
                        && Budget.NESTED_TESTS.allows(depth)
                    ? branches(branch.resolved(), depth + 1)
                    : Stream.of((depth > 0 ? branch.substituted() : branch).node()));
  }

  private static int taken(Node site, List<Node> branches, Checker checker) {
    return branches.stream().map(checker::typeAt).toList().indexOf(checker.typeAt(site));
  }

  private static boolean isVersionProbe(Written test) {
    Type checked = test.child(Slot.CHECK_TYPE).unwrapped().type();
    Type wanted = test.child(Slot.EXTENDS_TYPE).unwrapped().type();
    return checked.is(TypeFlag.UNKNOWN)
        && wanted.is(TypeFlag.UNION)
        && checked.isAssignableTo(wanted);
  }

  /** Names the use's type. Type parameters in the branches get arguments that tell them apart. */
  private static String resolved(Draft draft, Use use, List<Node> branches, Checker checker) {
    List<Type> open =
        branches.stream()
            .flatMap(branch -> Types.openParameters(checker.typeAt(branch)).stream())
            .distinct()
            .filter(parameter -> parameter.constraint() == null)
            .toList();
    IntStream.range(0, open.size()).forEach(i -> draft.fill(open.get(i), "{ branch: " + i + " }"));
    return draft.alias("Resolved", draft.type(use));
  }
}
