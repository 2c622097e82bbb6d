package typequake.analyzer.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.compiler.Diagnostic;

class ExperimentTest {
  private static final Map<String, Ruling> RULINGS =
      Map.of(
          "compiles", Ruling.of(List.of()),
          "fails", Ruling.of(List.of(Diagnostic.at("a.mts", 2, 1, 2322, "no"))),
          "open", Ruling.notJudged("it does not parse"));

  @ParameterizedTest
  @CsvSource({
    "compiles, compiles, none, UNCHANGED",
    "compiles, fails, none, BROKEN",
    "fails, compiles, none, FIXED",
    "fails, fails, none, FAILS_IN_BOTH",
    "compiles, fails, compiles, BROKEN",
    "compiles, compiles, compiles, UNCHANGED",
    "compiles, fails, fails, CONTROL_FAILS",
    "compiles, compiles, fails, CONTROL_FAILS",
    "open, compiles, none, NOT_JUDGED",
    "compiles, open, none, NOT_JUDGED",
    "fails, open, none, NOT_JUDGED",
    "open, fails, fails, NOT_JUDGED",
    "compiles, fails, open, NOT_JUDGED"
  })
  void twoRulingsAndAControlHaveOneOutcome(
      String before, String after, String control, Experiment.Outcome expected) {
    assertThat(Experiment.outcome(RULINGS.get(before), RULINGS.get(after), RULINGS.get(control)))
        .isEqualTo(expected);
  }

  @Test
  void whatWasNotJudgedCannotBeReadAsFreeOfErrors() {
    assertThatThrownBy(() -> RULINGS.get("open").only(error -> false).errors())
        .hasMessage("it does not parse");
  }

  @Test
  void aPartCompilesIfTheErrorsLieElsewhere() {
    assertThat(RULINGS.get("fails").only(error -> error.line() == 1))
        .isInstanceOf(Ruling.Compiles.class);
    assertThat(RULINGS.get("fails").only(error -> error.line() == 2))
        .isInstanceOf(Ruling.Fails.class);
  }
}
