package typequake.analyzer.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;

class WholeProgramsTest {
  /** Each side: whether it got to its types, and the lines of its errors. */
  @ParameterizedTest
  @CsvSource({
    "true, 1, true, 1, Compiles, Compiles",
    "true, 1, true, 12, Compiles, Fails",
    "true, 1, true, 2, Fails, Fails",
    "true, 1, false, 2, NotJudged, Fails",
    "true, 1, false, 1, NotJudged, NotJudged",
    "false, 1, true, 2, Fails, NotJudged",
    "false, 1, false, 1, NotJudged, NotJudged"
  })
  void aSideThatStopsEarlyNeverCompiles(
      boolean isFirstChecked,
      String first,
      boolean isSecondChecked,
      String second,
      String before,
      String after) {
    Answer one = answer(isFirstChecked, first);
    Answer other = answer(isSecondChecked, second);
    ErrorDiff<Diagnostic> diff =
        ErrorDiff.between(one.errors(), other.errors()).pairing(Diagnostic::line);

    Experiment.Result result = WholePrograms.compare(one, other, diff, "stopped");

    assertThat(
            Stream.of(result.before(), result.after()).map(each -> each.getClass().getSimpleName()))
        .containsExactly(before, after);
  }

  private static Answer answer(boolean typeChecked, String lines) {
    List<Diagnostic> errors =
        lines.chars().mapToObj(line -> Diagnostic.at("a.ts", line - '0', 1, 2322, "")).toList();
    return new Answer(typeChecked, errors, List.of(), Map.of(), List.of());
  }
}
