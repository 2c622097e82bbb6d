package typequake.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CoverageTest {
  private static final String TABLE =
      """
      UNREADABLE,     FAILED,     true
      MISSING_FILE,   FAILED,     true
      SYNTAX_ERROR,   FAILED,     true
      UNSUPPORTED,    FAILED,     true
      CRASH,          FAILED,     true
      FAULT,          FAILED,     true
      TIMEOUT,        TIMEOUT,    true
      NO_TYPES,       NO_TYPES,   false
      HIDDEN_TYPES,   NO_TYPES,   true
      UNRESOLVED,     INCOMPLETE, true
      OPTIONAL_PEER,  INCOMPLETE, false
      STAND_IN,       INCOMPLETE, true
      NOT_COMPARED,   INCOMPLETE, true
      RULE_FAILED,    ANALYSED,   true
      WITNESS_FAILED, ANALYSED,   true
      UNDECIDED,      ANALYSED,   true
      UNREACHED,      ANALYSED,   true
      CUT,            ANALYSED,   false
      REMARK,         ANALYSED,   false
      """;

  @ParameterizedTest
  @CsvSource(textBlock = TABLE)
  void aGapDecidesTheStatusAndTheGate(Gap.Kind kind, Status status, boolean stopsGate) {
    Gap whole = Gap.of(kind, "why");
    Gap ofSubpath = whole.skipping("a/b");

    assertThat(Coverage.status(List.of(whole))).isEqualTo(status);
    assertThat(Coverage.status(List.of(ofSubpath))).isEqualTo(Status.ANALYSED);
    assertThat(List.of(whole, ofSubpath)).map(Coverage::stopsGate).containsOnly(stopsGate);
  }

  @ParameterizedTest
  @EnumSource
  void theTableHasEveryKind(Gap.Kind kind) {
    assertThat(TABLE.lines()).anyMatch(row -> row.startsWith(kind + ","));
  }

  @Test
  void theGravestGapGivesTheStatusAndOpensTheReason() {
    List<Gap> gaps =
        List.of(
            Gap.inPart(Gap.Kind.CUT, "a limit"),
            Gap.of(Gap.Kind.SYNTAX_ERROR, "no brace").skipping("a/b"),
            Gap.of(Gap.Kind.UNRESOLVED, "no module"),
            Gap.of(Gap.Kind.TIMEOUT, "no time"));

    assertThat(Coverage.status(gaps)).isEqualTo(Status.TIMEOUT);
    assertThat(Coverage.reason(gaps)).isEqualTo("no time; no module; skipped a/b: no brace");
    assertThat(Coverage.reason(gaps.subList(0, 1))).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          2, 2, 0, true,  false, PASSED,
          2, 1, 0, true,  false, PASSED,
          2, 2, 0, true,  true,  FOUND,
          2, 2, 1, true,  true,  FOUND,     1 of 2 packages could not be checked in full
          2, 2, 1, true,  false, UNCHECKED, 1 of 2 packages could not be checked in full
          2, 0, 0, true,  false, UNCHECKED, no package was analysed
          2, 2, 0, false, false, UNCHECKED, the run did not finish
          """)
  void onlyAWholeRunPasses(
      long packages,
      long checked,
      long stopped,
      boolean finished,
      boolean hasFound,
      Gate.Outcome gate,
      String obstacle) {
    Coverage.Tally tally = new Coverage.Tally(packages, checked, stopped, finished, false, false);

    assertThat(tally.gate(hasFound)).isEqualTo(gate);
    assertThat(tally.obstacle()).isEqualTo(obstacle);
  }

  @Test
  void aLongReasonIsCutBetweenCharacters() {
    String reason =
        Coverage.reason(List.of(Gap.of(Gap.Kind.UNRESOLVED, "no " + "😀".repeat(2_000))));

    assertThat(reason).isEqualTo("no " + "😀".repeat(594) + "...");
  }
}
