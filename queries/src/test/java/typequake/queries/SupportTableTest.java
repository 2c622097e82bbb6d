package typequake.queries;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.model.SupportCell;

class SupportTableTest {
  /** The results are those of the compilers 1, 2 and so on. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          base   | PASSES PASSES      | The oldest compiler that works is 1, and no older one was tried.
          base   | FAILS PASSES FAILS | The oldest compiler that works is 2. It fails on 3.
          no-dom | UNCHECKED PASSES   | The oldest compiler that works under no-dom is 2.
          base   | FAILS UNCHECKED    | None of these compilers works.
          no-dom | UNCHECKED          | No compiler could be tried under no-dom.
          """)
  void theVerdictNamesTheOldestCompilerThatWorks(String setting, String results, String verdict) {
    List<SupportTable.Cell> cells = new ArrayList<>();
    for (String result : results.split(" ", -1)) {
      String compiler = String.valueOf(cells.size() + 1);
      cells.add(
          new SupportTable.Cell(
              "id",
              compiler,
              setting,
              SupportCell.Result.valueOf(result),
              false,
              null,
              null,
              null,
              null));
    }
    assertThat(new SupportTable("a@1", "a", "1", "analysed", null, cells, List.of()).verdict())
        .isEqualTo(verdict);
  }
}
