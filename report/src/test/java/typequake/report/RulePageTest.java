package typequake.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import typequake.queries.text.Style;

class RulePageTest {
  @Test
  void textHasNoMarkdownButCodeSpans() {
    assertThat(RulePage.text(Stores.BREAKS, Style.PLAIN))
        .isEqualTo(
            """
            breaks (error, calls)
            A call that breaks.

            What breaks
              A `call` fails. <b>Raw</b>

            Example
                pad(1);

            Fix
              - Widen it.
            """);
  }
}
