package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.queries.Interval;
import typequake.runner.compare.Sample;

class SamplingTest {
  private static final int SEEDS = 600;

  /** Counts are whole, so no interval covers exactly 95% at every share. */
  @ParameterizedTest
  @CsvSource({"1000, 30, 100", "400, 200, 50", "400, 40, 250"})
  void theIntervalCoversTheTrueShareAbout95TimesIn100(int size, int broken, int drawn) {
    List<Integer> population = IntStream.range(0, size).boxed().toList();
    long covered =
        IntStream.range(0, SEEDS)
            .mapToLong(
                seed ->
                    new Sample(drawn, seed)
                        .draw(population, each -> "package" + each).stream()
                            .filter(each -> each < broken)
                            .count())
            .filter(
                hits ->
                    covers(Interval.of(hits, drawn, (double) drawn / size), (double) broken / size))
            .count();
    assertThat((double) covered / SEEDS).isBetween(0.92, 0.98);
  }

  @Test
  void aSampleOfEverythingLeavesNoDoubt() {
    assertThat(Interval.of(3, 12, 1)).isEqualTo(new Interval(0.25, 0.25));
  }

  private static boolean covers(Interval interval, double share) {
    return interval.low() <= share && share <= interval.high();
  }
}
