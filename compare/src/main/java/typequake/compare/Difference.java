package typequake.compare;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compare.Scripts.Script;
import typequake.compiler.Diagnostic;
import typequake.compiler.syntax.Node;

/**
 * A probe whose type the sides print differently. That may be mere wording, so the compilers get
 * the last word: each printed type is asserted on both sides.
 *
 * @param tests those that are worth asking, the plainest first
 */
record Difference(
    Probed probed, String expression, String before, String after, List<Sameness> tests) {
  /** A type argument outside its constraint, and a member outside its index signature. */
  private static final Set<Integer> ILL_FORMED = Set.of(2344, 2411, 2413);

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
          script ->
              result(script, first, true) == Result.HOLDS
                  && result(script, second, true) == Result.HOLDS;
      if (isShared.test(old) || isShared.test(fresh)) {
        agreed = true;
      } else if (result(old, first, false) == Result.HOLDS
          && result(old, second, false) == Result.FAILS) {
        return new Judgement(new Scripts.Suspect(old, true), true);
      } else if (result(fresh, second, false) == Result.HOLDS
          && result(fresh, first, false) == Result.FAILS) {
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

  /**
   * A compiler can infer a type that it would refuse as written. It is that type all the same, but
   * a proof has to compile.
   */
  private static Result result(
      Script script, Map<Script, Scripts.Ruling> rulings, boolean mayBeIllFormed) {
    Scripts.Ruling ruling = requireNonNull(rulings.get(script));
    long last = script.text().lines().count();
    List<Diagnostic> errors =
        ruling.errors().stream()
            .filter(error -> !(mayBeIllFormed && ILL_FORMED.contains(error.code())))
            .toList();
    if (!ruling.isChecked()
        || errors.stream().anyMatch(error -> error.line() != last || error.code() != 2322)) {
      return Result.UNREADABLE;
    }
    return errors.isEmpty() ? Result.HOLDS : Result.FAILS;
  }
}
