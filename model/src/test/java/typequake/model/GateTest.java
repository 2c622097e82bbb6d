package typequake.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.results.Severity;

class GateTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # gate,       checked, stopped, finished, shard, found, exit, reason
          NONE,         1, 1, true,  false,      , 0, ''
          NONE,         0, 0, true,  false,      , 3, no package could be checked
          NONE,         0, 0, true,  true,       , 0, ''
          NONE,         0, 1, true,  true,       , 3, no package could be checked
          NONE,         2, 0, false, false,      , 3, the run did not finish
          FAIL_ON,      1, 0, true,  false,      , 0, ''
          FAIL_ON,      0, 0, true,  true,       , 3, --fail-on cannot pass: no package was analysed
          FAIL_ON,      2, 0, false, false,      , 3, --fail-on cannot pass: the run did not finish
          FAIL_ON,      1, 1, false, false, a bug, 1, a bug
          VERSION,      2, 0, true,  false,      , 0, ''
          VERSION,      2, 1, true,  false,      , 3, the version cannot be judged: 1 of 2 packages could not be checked in full
          VERSION,      2, 1, true,  false, small, 1, small
          MIN_COMPILER, 2, 0, true,  false,      , 0, ''
          MIN_COMPILER, 0, 0, true,  false,      , 3, --min-compiler cannot pass: no package was analysed
          MIN_COMPILER, 2, 0, true,  false, fails, 1, fails
          FIX,          2, 0, true,  false,      , 0, ''
          FIX,          2, 2, true,  false,      , 3, fixes may be missing: 2 of 2 packages could not be checked in full
          """)
  void whatWasFoundComesBeforeWhatWasNotChecked(
      Gate gate,
      long checked,
      long stopped,
      boolean finished,
      boolean isShard,
      String found,
      int exitCode,
      String reason) {
    Gate.Verdict verdict =
        gate.judge(new Coverage.Tally(2, checked, stopped, finished, isShard, false), found);

    assertThat(verdict.outcome().exitCode()).isEqualTo(exitCode);
    assertThat(verdict.reason()).isEqualTo(reason);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          BROKEN,  GENERATED,    ERROR,   GENERATED, true
          BROKEN,  TESTS,        ERROR,   IMPORTS,   true
          BROKEN,  DECLARATIONS, NOTE,    IMPORTS,   false
          CHANGED, GENERATED,    ERROR,   GENERATED, false
          CHANGED, GENERATED,    WARNING, GENERATED, true
          CHANGED, GENERATED,    WARNING, TESTS,     false
          FIXED,   TESTS,        NOTE,    GENERATED, false
          """)
  void failOnCountsAChangeByItsVerdictAndEvidence(
      Change.Verdict verdict, Evidence evidence, Severity failOn, Evidence least, boolean counts) {
    assertThat(Gate.counts(verdict, evidence, failOn, least)).isEqualTo(counts);
  }
}
