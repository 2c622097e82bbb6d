package typequake.runner.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import typequake.model.Labelled;
import typequake.model.RunFailure;

/**
 * Where a list of compilers turns from good to bad.
 *
 * @param skipped those between the two that could not be judged, of which any may be the first bad
 */
public record Bisection(String lastGood, String firstBad, List<String> skipped) {
  /** How a compiler takes a change's reproduction. */
  public enum Behaviour implements Labelled {
    /** As the comparison's first side. */
    GOOD,
    /** As its second side. */
    BAD,
    SKIPPED
  }

  /**
   * Judges as few as it can. The list is taken to turn only once.
   *
   * @throws RunFailure if it does not start good and end bad
   */
  public static Bisection of(List<String> compilers, Function<String, Behaviour> judge) {
    List<String> open = new ArrayList<>(compilers);
    requireEnd(open, true, judge);
    requireEnd(open, false, judge);
    while (open.size() > 2) {
      int middle = open.size() / 2;
      switch (judge.apply(open.get(middle))) {
        case GOOD -> open.subList(0, middle).clear();
        case BAD -> open.subList(middle + 1, open.size()).clear();
        case SKIPPED -> open.remove(middle);
      }
    }
    return new Bisection(
        open.get(0),
        open.get(1),
        List.copyOf(
            compilers.subList(compilers.indexOf(open.get(0)) + 1, compilers.indexOf(open.get(1)))));
  }

  private static void requireEnd(
      List<String> open, boolean isStart, Function<String, Behaviour> judge) {
    while (open.size() >= 2) {
      int index = isStart ? 0 : open.size() - 1;
      String name = open.get(index);
      Behaviour behaviour = judge.apply(name);
      if (behaviour == (isStart ? Behaviour.GOOD : Behaviour.BAD)) {
        return;
      }
      if (behaviour != Behaviour.SKIPPED) {
        throw RunFailure.unusable(
            isStart
                ? "the first compiler, %s, has the change already: start earlier".formatted(name)
                : "the last compiler, %s, does not have the change: end later".formatted(name));
      }
      open.remove(index);
    }
    throw RunFailure.unusable("bisect needs two compilers that can check the reproduction");
  }
}
