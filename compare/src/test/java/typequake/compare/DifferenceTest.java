package typequake.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.analyzer.trial.Experiment;
import typequake.analyzer.trial.Ruling;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;

class DifferenceTest {
  private final Difference difference =
      new Difference(
          new Probed(CodeSite.topOf("index.d.ts"), "", List.of("f()")),
          "f()",
          "1",
          "2",
          List.of(Sameness.ASSIGNABLE));

  /** Each side's printed type is asserted on the first side, and then on the second. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          holds holds           | fails fails     | the same
          holds fails           | fails holds     | fails AFTER
          fails fails           | fails holds     | fails BEFORE
          holds fails           | holds holds     | the same
          fails fails           | fails fails     | unsettled
          holds unresolved      | fails fails     | unsettled
          illFormed illFormed   | fails fails     | the same
          holds unread          | unread holds    | unsettled
          """)
  void onlyAnAssertionThatSplitsTheSidesIsAProof(String first, String second, String expected) {
    List<Scripts.Script> scripts = difference.assertions();

    Difference.Judgement judgement =
        difference.judge(
            Map.of(
                scripts.get(0),
                result(scripts.get(0), first),
                scripts.get(1),
                result(scripts.get(1), second)));

    Scripts.Suspect proof = judgement.proof();
    assertThat(
            proof != null
                ? "fails " + proof.failing().name()
                : judgement.isSettled() ? "the same" : "unsettled")
        .isEqualTo(expected);
  }

  private static Experiment.Result result(Scripts.Script script, String rulings) {
    String[] words = rulings.split(" ", -1);
    int last = (int) script.text().lines().count();
    return new Experiment.Result(ruling(words[0], last), ruling(words[1], last));
  }

  private static Ruling ruling(String word, int lastLine) {
    return switch (word) {
      case "holds" -> Ruling.of(List.of());
      case "fails" -> error(lastLine, ErrorCodes.NOT_ASSIGNABLE);
      case "unresolved" -> error(1, ErrorCodes.MODULE_NOT_FOUND);
      case "illFormed" -> error(lastLine - 1, 2344);
      default -> Ruling.notJudged(word);
    };
  }

  private static Ruling error(int line, int code) {
    return Ruling.of(List.of(Diagnostic.at("consumer.mts", line, 1, code, "")));
  }
}
