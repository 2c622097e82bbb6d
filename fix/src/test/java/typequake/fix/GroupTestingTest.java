package typequake.fix;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroupTestingTest {
  @Test
  void independentEditsNeedFewTrials() {
    List<List<Integer>> trials = new ArrayList<>();

    Map<Integer, Set<Integer>> effects =
        GroupTesting.effectsOfEach(
            upTo(600),
            group -> {
              trials.add(group);
              return Set.copyOf(group);
            });

    assertThat(effects).isEqualTo(upTo(600).stream().collect(toMap(edit -> edit, Set::of)));
    assertThat(trials).hasSize(21);
  }

  @Test
  void editsThatAffectEachOtherGetTheAnswersOfTrialsAlone() {
    Random random = new Random(1);
    for (int count = 1; count < 140; count++) {
      List<Predicate<List<Integer>>> causes = new ArrayList<>();
      for (int at = 0; at < 3; at++) {
        int one = random.nextInt(count);
        int other = random.nextInt(count);
        causes.add(group -> group.contains(one));
        causes.add(group -> group.contains(one) && group.contains(other));
        causes.add(group -> group.contains(one) || group.contains(other));
        causes.add(group -> group.contains(one) && !group.contains(other));
      }
      for (Predicate<List<Integer>> cause : causes) {
        Function<List<Integer>, Set<Integer>> trial =
            group -> {
              Set<Integer> effects = new HashSet<>(group);
              if (cause.test(group)) {
                effects.add(-1);
              }
              return effects;
            };

        assertThat(GroupTesting.effectsOfEach(upTo(count), trial))
            .isEqualTo(
                upTo(count).stream()
                    .collect(toMap(edit -> edit, edit -> trial.apply(List.of(edit)))));
      }
    }
  }

  private static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }
}
