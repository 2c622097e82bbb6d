package typequake.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhrasesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a           | `a`
          a b         | `a` and `b`
          a b c d     | `a`, `b`, `c` and `d`
          a b c d e f | `a`, `b`, `c`, `d` and 2 more
          """)
  void listsAtMostFourNames(String names, String phrase) {
    assertThat(Phrases.list(List.of(names.split(" ", -1)))).isEqualTo(phrase);
  }

  @Test
  void putsCodeOnOneLine() {
    assertThat(Phrases.code("{\r\n  a: 1;\n}")).isEqualTo("`{ a: 1; }`");
  }
}
