package typequake.spark;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobTest {
  @ParameterizedTest
  @CsvSource({
    "a.lock out scan, the arguments are",
    "a.lock out 4 report, the arguments are",
    "a.lock out 0 scan, SHARDS must be from 1",
    "a.lock out many scan, not many",
    "a.lock out 4 scan --db=x, --db cannot be used",
    "a.lock out 4 compare --fail-on error, --fail-on cannot be used"
  })
  void refusesAWrongCall(String arguments, String cause) {
    assertThatThrownBy(() -> Job.parse(List.of(arguments.split(" ", -1))))
        .isInstanceOf(WrongCall.class)
        .hasMessageContaining(cause);
  }
}
