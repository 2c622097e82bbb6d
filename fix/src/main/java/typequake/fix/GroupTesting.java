package typequake.fix;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds what each of many edits does alone, from a few trials of many edits at once.
 *
 * <p>The edits are numbered, and for each digit of the numbers, those that agree in it form a
 * group. So of any two edits, each is tried without the other, and the effects of an edit are those
 * that all its groups have. Where two edits have the same effect, or one undoes that of another,
 * the edits in question are tried alone.
 */
final class GroupTesting {
  private static final int BASE = 5;

  /** Up to this many, groups save too little. */
  private static final int FEW = 16;

  private GroupTesting() {}

  /** The trial gives the effects that some edits have together. */
  static <T, E> Map<T, Set<E>> effectsOfEach(List<T> edits, Function<List<T>, Set<E>> trial) {
    Map<T, Set<E>> effects = edits.size() > FEW ? fromGroups(edits, trial) : new HashMap<>();
    edits.forEach(edit -> effects.computeIfAbsent(edit, key -> trial.apply(List.of(key))));
    return effects;
  }

  /** Leaves out the edits that the groups leave in doubt. */
  private static <T, E> Map<T, Set<E>> fromGroups(List<T> edits, Function<List<T>, Set<E>> trial) {
    Map<T, Set<E>> effects = new HashMap<>();
    Set<E> ofAll = trial.apply(edits);
    // For each effect that some edit undoes, the edits that were there whenever it showed.
    Map<E, Set<T>> undone = new HashMap<>();
    for (List<T> group : groupsOf(edits)) {
      Set<E> seen = trial.apply(group);
      for (T edit : group) {
        effects.merge(edit, seen, GroupTesting::common);
      }
      Set<T> members = Set.copyOf(group);
      seen.stream()
          .filter(effect -> !ofAll.contains(effect))
          .forEach(effect -> undone.merge(effect, members, GroupTesting::common));
    }
    Map<E, Integer> claims = new HashMap<>();
    effects.values().forEach(own -> own.forEach(effect -> claims.merge(effect, 1, Integer::sum)));
    effects
        .values()
        .removeIf(own -> own.stream().anyMatch(effect -> claims.getOrDefault(effect, 0) > 1));
    undone.values().forEach(suspects -> suspects.forEach(effects::remove));
    return effects;
  }

  private static <T> List<List<T>> groupsOf(List<T> edits) {
    List<List<T>> groups = new ArrayList<>();
    for (int place = 1; place < edits.size(); place *= BASE) {
      int unit = place;
      IntStream.range(0, edits.size())
          .boxed()
          .collect(groupingBy(number -> number / unit % BASE))
          .values()
          .forEach(numbers -> groups.add(numbers.stream().map(edits::get).toList()));
    }
    return groups;
  }

  private static <V> Set<V> common(Set<V> first, Set<V> second) {
    Set<V> both = new HashSet<>();
    first.stream().filter(second::contains).forEach(both::add);
    return both;
  }
}
