package typequake.analyzer.compare;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.compare.Scripts.Script;
import typequake.analyzer.compare.internal.TypeText;
import typequake.compiler.syntax.Node;

/**
 * A probe whose type the sides print differently. That may be mere wording, so the compilers get
 * the last word: each printed type is asserted on both sides.
 *
 * @param tests those that are worth asking, the plainest first
 */
record Difference(
    Probed probed, String expression, String before, String after, List<Sameness> tests) {
  private enum Result {
    HOLDS,
    FAILS,
    /** The printed type, or the probe, does not compile there. */
    UNREADABLE
  }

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

  Judgement judge(Map<Script, Scripts.Ruling> first, Map<Script, Scripts.Ruling> second) {
    boolean agreed = false;
    for (Sameness test : tests) {
      Script old = asserting(before, test);
      Script fresh = asserting(after, test);
      Predicate<Script> isShared =
          script -> result(script, first) == Result.HOLDS && result(script, second) == Result.HOLDS;
      if (isShared.test(old) || isShared.test(fresh)) {
        agreed = true;
      } else if (result(old, first) == Result.HOLDS && result(old, second) == Result.FAILS) {
        return new Judgement(new Scripts.Suspect(old, true), true);
      } else if (result(fresh, second) == Result.HOLDS && result(fresh, first) == Result.FAILS) {
        return new Judgement(new Scripts.Suspect(fresh, false), true);
      }
    }
    return new Judgement(null, agreed);
  }

  /** For a reader: the probe, and one side's type. */
  String describe(String type) {
    return expression + "\n  is " + type;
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

  private static Result result(Script script, Map<Script, Scripts.Ruling> rulings) {
    Scripts.Ruling ruling = rulings.get(script);
    long last = script.text().lines().count();
    if (ruling == null
        || !ruling.isChecked()
        || ruling.errors().stream()
            .anyMatch(error -> error.line() != last || error.code() != 2322)) {
      return Result.UNREADABLE;
    }
    return ruling.errors().isEmpty() ? Result.HOLDS : Result.FAILS;
  }
}
