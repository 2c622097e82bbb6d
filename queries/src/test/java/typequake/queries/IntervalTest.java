package typequake.queries;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalTest {
  @ParameterizedTest
  @CsvSource({
    "5, 10, 0, 23.7% to 76.3%",
    "0, 10, 0, 0.0% to 27.8%",
    "10, 10, 0, 72.2% to 100.0%",
    "3, 10, 1, 30.0% to 30.0%"
  })
  void isWilsonsAndAPointForTheWholePopulation(
      long hits, long size, double drawn, String expected) {
    assertThat(Interval.of(hits, size, drawn).describe()).isEqualTo(expected);
  }
}
