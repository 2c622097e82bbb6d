package typequake.queries.library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.queries.Run;
import typequake.queries.table.TableFormat;
import typequake.report.PackageSketch;
import typequake.report.Stores;
import typequake.results.store.Database;
import typequake.results.store.Sql;
import typequake.results.store.StoreException;

class QueryRunnerTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void store() {
    file =
        Stores.scan(
            folder.resolve("a.duckdb"),
            new PackageSketch("a", "1.0.0").proven("a1", Stores.BREAKS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "COPY (SELECT 1) TO 'DIR/a.duckdb' (FORMAT csv, USE_TMP_FILE false)",
        "COPY (SELECT 1) TO 'DIR/new.csv'",
        "SELECT 1; COPY (SELECT 1) TO 'DIR/new.csv'",
        "SELECT 1')) TO 'DIR/new.csv'; --",
        "EXPORT DATABASE 'DIR/new'",
        "ATTACH 'DIR/new.duckdb'",
        "DELETE FROM stored_findings",
        "SET enable_external_access = true",
        "FROM read_text('DIR/kept.parquet')",
        "SELECT nothing FROM findings",
        "SELEC 1",
        "SELECT CASE WHEN range > 500000 THEN error('late') END FROM range(600000)"
      })
  void aWrongQueryGetsOneLineAndChangesNoFile(String template) throws IOException {
    String sql = template.replace("DIR", folder.toString());
    Path kept = Files.writeString(folder.resolve("kept.parquet"), "kept");
    byte[] before = Files.readAllBytes(file);

    for (TableFormat format : List.of(TableFormat.CSV, TableFormat.PARQUET)) {
      assertThatThrownBy(() -> save(sql, format, kept))
          .hasMessageNotContainingAny("\n", "query(")
          .matches(failure -> ((StoreException) failure).isUnusableInput());
    }
    assertThat(file).hasBinaryContent(before);
    assertThat(kept).hasContent("kept");
    assertThat(folder.toFile().list()).containsOnly("a.duckdb", "kept.parquet");
  }

  @Test
  void theDatabaseIsNoOutput() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
    for (Path out : List.of(file, link, Path.of(file + ".wal"))) {
      assertThatThrownBy(() -> save("SELECT 1", TableFormat.CSV, out))
          .hasMessageContaining("belongs to the database");
    }
  }

  @Test
  void jsonKeepsTypes() throws IOException {
    String sql =
        """
        SELECT sum(1) AS n, 1.50 AS d, true AS b, NULL AS nothing, [1, 2] AS list, {a: 'x'} AS struct,
          TIMESTAMP '2026-03-29 02:30:00' AS time, 'é' || chr(27) AS text; -- done
        """;
    ObjectMapper mapper = new ObjectMapper();
    assertThat(mapper.readTree(print(sql, TableFormat.JSON)))
        .isEqualTo(
            mapper.readTree(
                """
                [{"n": 1, "d": 1.5, "b": true, "nothing": null, "list": [1, 2], "struct": {"a": "x"},
                  "time": "2026-03-29T02:30:00", "text": "é\\u001b"}]
                """));
    assertThat(print("FROM changes", TableFormat.JSON)).isEqualTo("[]\n");
  }

  @Test
  void csvHoldsNoFormula() {
    String sql =
        "SELECT '=1+1' AS \"=a\", '@SUM(A1)' AS b, '@types/node' AS c, -1 AS d, ' -x,\"y\"' AS e, '' AS f, NULL AS g";
    assertThat(print(sql, TableFormat.CSV))
        .isEqualTo("'=a,b,c,d,e,f,g\n'=1+1,'@SUM(A1),@types/node,-1,\"' -x,\"\"y\"\"\",\"\",\n");
  }

  @Test
  void aTableLinesUpAndSpellsOutControls() {
    assertThat(
            print("FROM (VALUES ('a' || chr(27), 5), ('日本', 1234)) t(name, n)", TableFormat.TABLE))
        .isEqualTo("name        n\n-------  ----\na\\u001b     5\n日本     1234\n");
  }

  @Test
  void aParameterIsAValueAndNeverSql() {
    StringWriter out = new StringWriter();
    try (Database database = Database.openForReading(file)) {
      new QueryRunner(database)
          .print(
              Query.of("SELECT getvariable('x') AS x"),
              Map.of("x", "a' || 'b"),
              TableFormat.CSV,
              out);
    }
    assertThat(out).hasToString("x\na' || 'b\n");
  }

  @Test
  void readsAFileAsWindowsSavesIt() throws IOException {
    String sql = "-- Ids.\r\n\r\nSELECT id\r\nFROM findings;\r\n";
    for (byte[] bytes : List.of(("\uFEFF" + sql).getBytes(UTF_8), sql.getBytes(UTF_16))) {
      assertThat(print(Files.write(folder.resolve("MINE.SQL"), bytes).toString(), TableFormat.CSV))
          .isEqualTo("id\na1\n");
    }
  }

  @Test
  void refusesAFileThatItWouldMisread() throws IOException {
    Path legacy = Files.writeString(folder.resolve("legacy.sql"), "SELECT 'é'", ISO_8859_1);
    assertThatThrownBy(() -> Query.of(legacy.toString())).hasMessageContaining("save it as UTF-8");
  }

  @Test
  void writesParquet() throws SQLException {
    Path out = folder.resolve("it's.parquet");
    save("FROM findings", TableFormat.PARQUET, out);
    assertThat(ids(out)).isEqualTo("a1");
  }

  @Test
  void exportsOneRun() throws SQLException {
    Stores.scan(file, new PackageSketch("b", "1.0.0").proven("b1", Stores.BREAKS));
    try (Database database = Database.openForReading(file)) {
      ParquetExport.write(database, Run.find(database, 1), folder.resolve("out"));
    }
    assertThat(ids(folder.resolve("out/findings.parquet"))).isEqualTo("a1");
    assertThat(ids(folder.resolve("out/runs.parquet"))).isEqualTo("1");
  }

  private static String ids(Path parquet) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT string_agg(id) FROM " + Sql.literal(parquet.toString()))) {
      return rows.next() ? rows.getString(1) : "";
    }
  }

  private String print(String sql, TableFormat format) {
    StringWriter out = new StringWriter();
    try (Database database = Database.openForReading(file)) {
      new QueryRunner(database).print(Query.of(sql), Map.of(), format, out);
    }
    return out.toString();
  }

  private void save(String sql, TableFormat format, Path out) {
    try (Database database = Database.openForReading(file)) {
      new QueryRunner(database).save(Query.of(sql), Map.of(), format, out);
    }
  }
}
