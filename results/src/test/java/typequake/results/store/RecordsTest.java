package typequake.results.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.model.Flip;
import typequake.model.Status;

class RecordsTest {
  record Sample(String toolVersion, int small, long large, Long boxed, Status status, Flip flip) {}

  private static final String ROW =
      "SELECT DATE '2024-01-02' AS tool_version, 7::BIGINT AS small, NULL AS large, NULL AS boxed, 'no-types' AS status, 'strict' AS option, true AS failing_value";

  @Test
  void aRowFillsARecordByName(@TempDir Path folder) {
    try (Database database = Database.openBare(folder.resolve("a.duckdb"))) {
      Row row = database.list(ROW, Row::copy).get(0);
      assertThat(row.as(Sample.class))
          .isEqualTo(
              new Sample("2024-01-02", 7, 0, null, Status.NO_TYPES, new Flip("strict", true)));
      assertThat(row.with("small", 8).with("flip", null).as(Sample.class))
          .isEqualTo(new Sample("2024-01-02", 8, 0, null, Status.NO_TYPES, null));
      assertThatThrownBy(() -> database.list("SELECT 'strict' AS option", Flip.class))
          .hasMessage("the query has no column failing_value");
    }
  }

  @Test
  void aRecordGivesItsCellsInOrderAndAnAbsentOneAsManyNulls() {
    Sample sample = new Sample("1.0", 7, 8, null, Status.NO_TYPES, null);
    assertThat(Records.flatten("first", sample, new Flip("strict", true)))
        .containsExactly("first", "1.0", 7, 8L, null, "no-types", null, null, "strict", true);
    assertThat(Records.flatten("first", Records.orNulls(Sample.class, null)))
        .containsExactly("first", null, null, null, null, null, null, null);
  }
}
