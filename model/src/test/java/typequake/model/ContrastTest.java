package typequake.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ContrastTest {
  @Test
  void twoLongTextsDifferWhereverTheirDifferenceLies() {
    for (int at = 0; at < 200; at++) {
      String one = "😀".repeat(at) + "string" + "x".repeat(200 - at);
      String other = "😀".repeat(at) + "number" + "x".repeat(200 - at);
      assertThat(Contrast.shorten(one, other, 60)).contains("string").matches(".{60}|.*x");
      assertThat(Contrast.shorten(other, one, 60).codePoints().count()).isLessThanOrEqualTo(60);
    }
  }

  @Test
  void aTextThatOnlyGoesOnShowsHowItDoes() {
    String start = "a".repeat(100);
    assertThat(Contrast.shorten(start + " | undefined", start, 60)).endsWith("a | undefined");
    assertThat(Contrast.shorten(start, start + " | undefined", 60)).endsWith("a");
  }

  @Test
  void shortTextsStayWhole() {
    assertThat(Contrast.shorten("a".repeat(59) + "b", "a".repeat(60), 60)).doesNotContain(".");
  }
}
