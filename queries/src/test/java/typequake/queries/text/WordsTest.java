package typequake.queries.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0   | 0    | 0 of 0
          0   | 1000 | 0 of 1,000 (0%)
          1   | 1000 | 1 of 1,000 (<1%)
          2   | 3    | 2 of 3 (67%)
          999 | 1000 | 999 of 1,000 (>99%)
          5   | 5    | 5 of 5 (100%)
          """)
  void aShareNeverRoundsToNoneOrAll(long part, long whole, String expected) {
    assertThat(Words.share(part, whole)).isEqualTo(expected);
  }
}
