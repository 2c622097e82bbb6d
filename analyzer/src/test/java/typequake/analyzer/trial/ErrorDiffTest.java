package typequake.analyzer.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An error is written as its key and a number. */
class ErrorDiffTest {
  @ParameterizedTest
  @CsvSource({
    "a1 b1, a2 c2, c2 b1, c2 b1",
    "a1, a2 a3, a3, ''",
    "a1 a2 a3, a4, a2 a3, ''",
    "a1 a1, a1 a1 a1, a1, ''"
  })
  void pairingCountsAndSharingDoesNot(
      String before, String after, String unpaired, String unshared) {
    ErrorDiff<String> diff =
        ErrorDiff.between(List.of(before.split(" ", -1)), List.of(after.split(" ", -1)));

    assertThat(String.join(" ", diff.pairing(error -> error.charAt(0)).all())).isEqualTo(unpaired);
    assertThat(String.join(" ", diff.sharing(error -> error.charAt(0)).all())).isEqualTo(unshared);
  }
}
