package typequake.runner.compare;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import typequake.model.closure.Hashes;

/** A simple random sample of a corpus. The order in which the sources name it does not matter. */
public record Sample(int size, long seed) {
  public Sample {
    if (size < 1) {
      throw new IllegalArgumentException("a sample needs at least 1 package");
    }
  }

  /** A larger sample with the same seed holds the smaller one, whose results are then reused. */
  public <T> List<T> draw(List<T> population, Function<T, String> name) {
    return population.stream()
        .map(each -> Map.entry(Hashes.of(List.of(Long.toString(seed), name.apply(each))), each))
        .sorted(Map.Entry.comparingByKey())
        .limit(size)
        .map(Map.Entry::getValue)
        .toList();
  }
}
