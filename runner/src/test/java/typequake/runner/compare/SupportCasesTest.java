package typequake.runner.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import typequake.runner.Progress;

/**
 * The {@link PackageCases} in {@code support/}. A row is a compiler with the number of its cells
 * that pass, or a cell that fails or is unchecked.
 */
class SupportCasesTest {
  private static final String CELLS =
      """
      SELECT package, concat_ws(' ', compiler, 'passes', count(*) FILTER (result = 'passes'), 'of', count(*) FILTER (result <> 'not-applicable'))
      FROM support GROUP BY package, compiler
      UNION ALL SELECT package, concat_ws(' ', compiler, result, setting, code)
      FROM support WHERE result IN ('fails', 'unchecked')
      """;

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicContainer> eachCaseGivesItsCells() throws IOException {
    return PackageCases.of(
        "/support/cells.txt",
        folder,
        run -> {
          new Support(
                  run.selection(),
                  run.compilers("--compiler"),
                  run.values("--setting"),
                  null,
                  run.set(),
                  false)
              .run(run.database(), run.settings(), Progress.SILENT);
          return CELLS;
        });
  }
}
