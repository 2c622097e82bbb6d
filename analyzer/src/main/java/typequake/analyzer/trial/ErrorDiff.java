package typequake.analyzer.trial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Strikes out the errors that two compilations share. The keys say when two errors are one.
 *
 * @param lost those that only the first has
 * @param gained those that only the second has
 */
public record ErrorDiff<T>(List<T> lost, List<T> gained) {
  public static <T> ErrorDiff<T> between(List<T> before, List<T> after) {
    return new ErrorDiff<>(before, after);
  }

  /** Strikes out one error of each side for as long as two have the same key. */
  public ErrorDiff<T> pairing(Function<? super T, ?> key) {
    return pairing(key, key);
  }

  /** The same where each side has its own way to the key, as when files or lines have moved. */
  public ErrorDiff<T> pairing(Function<? super T, ?> keyBefore, Function<? super T, ?> keyAfter) {
    return new ErrorDiff<>(
        unpaired(lost, keyBefore, counts(gained, keyAfter), 1),
        unpaired(gained, keyAfter, counts(lost, keyBefore), 1));
  }

  /** Strikes out every error whose key the other side has, however often. */
  public ErrorDiff<T> sharing(Function<? super T, ?> key) {
    return new ErrorDiff<>(
        unpaired(lost, key, counts(gained, key), 0), unpaired(gained, key, counts(lost, key), 0));
  }

  /** The gained errors, and then the lost. */
  public List<T> all() {
    return Stream.concat(gained.stream(), lost.stream()).toList();
  }

  private Map<Object, Integer> counts(List<T> errors, Function<? super T, ?> key) {
    Map<Object, Integer> counts = new HashMap<>();
    errors.forEach(error -> counts.merge(key.apply(error), 1, Integer::sum));
    return counts;
  }

  private List<T> unpaired(
      List<T> errors, Function<? super T, ?> key, Map<Object, Integer> others, int usedUp) {
    List<T> left = new ArrayList<>();
    for (T error : errors) {
      Object own = key.apply(error);
      if (others.getOrDefault(own, 0) > 0) {
        others.merge(own, -usedUp, Integer::sum);
      } else {
        left.add(error);
      }
    }
    return left;
  }
}
