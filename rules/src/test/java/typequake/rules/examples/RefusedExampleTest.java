package typequake.rules.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.analyzer.Budget;
import typequake.analyzer.Packages;
import typequake.model.Analysis;
import typequake.model.Gap;

class RefusedExampleTest {
  private static final RefusedExample RULE = new RefusedExample();

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void aFindingRestsOnTheLineOfItsExample(String lineEnd) {
    String declarations =
        """
        /**
         * Opens it.
         * @example A caption
         * const first = 1;
         * open(first + 1, "more");
         */
        export declare function open(code: number): void;
        export declare function close(code: number): void;
        """;
    String readme =
        """
        \uFEFF```js
        const { close } = require("sample");
        ```

        ```js
        const reason = leftOut();
        close("now");
        ```
        """;

    assertThat(
            Packages.findings(
                RULE,
                declarations.replace("\n", lineEnd)
                    + "\n// file: README.md\n"
                    + readme.replace("\n", lineEnd)))
        .extracting(finding -> finding.trial().grounds().label())
        .containsExactly("the example at index.d.ts:5", "the example at README.md:7");
  }

  @Test
  void tooManyExamplesLeaveAGap() {
    String declarations =
        IntStream.rangeClosed(0, Budget.EXAMPLES.limit())
            .mapToObj("/** @example f%d() */ export declare function f%<d(): void;\n"::formatted)
            .collect(Collectors.joining());

    Analysis analysis = Packages.analyse(Packages.described(declarations), List.of(RULE));

    assertThat(analysis.rules().get(0).gaps()).extracting(Gap::subject).containsExactly("examples");
  }
}
