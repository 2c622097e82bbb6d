package typequake.compare;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.trial.Experiment;
import typequake.compare.Scripts.Script;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Node;
import typequake.model.Change;
import typequake.model.Side;

/**
 * A probe whose type the sides print differently. That may be mere wording, so the compilers get
 * the last word: each printed type is asserted on both sides.
 *
 * @param tests those that are worth asking, the plainest first
 */
record Difference(
    Probed probed, String expression, String before, String after, List<Sameness> tests) {

  /**
   * What the assertions show.
   *
   * @param proof one that holds on one side and fails on the other; null if there is none
   * @param isSettled whether there is a proof, or else some text that both sides agree with
   */
  record Judgement(Scripts.@Nullable Suspect proof, boolean isSettled) {}

  static Difference of(Probed probed, int index, Node before, Node after) {
    boolean hidden = !TypeText.blindSpots(before).equals(TypeText.blindSpots(after));
    return new Difference(
        probed,
        probed.expressions().get(index),
        TypeText.flat(before),
        TypeText.flat(after),
        hidden ? List.of(Sameness.values()) : List.of(Sameness.ASSIGNABLE));
  }

  int length() {
    return expression.length() + before.length() + after.length();
  }

  List<Script> assertions() {
    return tests.stream()
        .flatMap(test -> Stream.of(asserting(before, test), asserting(after, test)))
        .toList();
  }

  Judgement judge(Map<Script, Experiment.Result> results) {
    boolean agreed = false;
    for (Sameness test : tests) {
      Script old = asserting(before, test);
      Script fresh = asserting(after, test);
      // A compiler can infer a type that it would refuse as written. It is that type all the same,
      // but a proof has to compile.
      if (Stream.of(old, fresh)
          .anyMatch(
              script ->
                  outcome(script, results, ErrorCodes.ILL_FORMED)
                      == Experiment.Outcome.UNCHANGED)) {
        agreed = true;
      } else if (outcome(old, results, Set.of()) == Experiment.Outcome.BROKEN) {
        return new Judgement(new Scripts.Suspect(old, Side.AFTER), true);
      } else if (outcome(fresh, results, Set.of()) == Experiment.Outcome.FIXED) {
        return new Judgement(new Scripts.Suspect(fresh, Side.BEFORE), true);
      }
    }
    return new Judgement(null, agreed);
  }

  /** For a reader: the probe, with each side's type. */
  Change.Effect effect() {
    String start = expression + "\n  is ";
    return new Change.Effect(Change.Verdict.CHANGED, null, start + before, start + after);
  }

  private Script asserting(String type, Sameness test) {
    return Script.of(
        probed.site(),
        """
        %s%s

        const actual = raw(%s);
        type Expected = %s;
        export const same: Same<(typeof actual)["value"], Expected> = true;
        """
            .formatted(probed.preamble(expression), test.declaredAs("Same"), expression, type));
  }

  /** All but the last line of an assertion is its control. */
  private static Experiment.Outcome outcome(
      Script script, Map<Script, Experiment.Result> results, Set<Integer> ignored) {
    long last = script.text().lines().count();
    Experiment.Result result =
        requireNonNull(results.get(script)).only(error -> !ignored.contains(error.code()));
    Experiment.Outcome control =
        result
            .only(error -> error.line() != last || error.code() != ErrorCodes.NOT_ASSIGNABLE)
            .outcome();
    return control == Experiment.Outcome.UNCHANGED
        ? result.outcome()
        : Experiment.Outcome.CONTROL_FAILS;
  }
}
