package typequake.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static typequake.results.store.Samples.values;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest {
  private static final Schema NEXT = then(Schema.CURRENT, "CREATE TABLE added AS SELECT 7 AS n");

  @TempDir Path folder;

  @Test
  void aVersionOneClientReadsEveryView() throws Exception {
    Path file = Samples.store(folder.resolve("a.duckdb"));
    List<String> views =
        values(file, "SELECT view_name AS v FROM duckdb_views() WHERE NOT internal");
    List<String> queries =
        new ArrayList<>(List.of("SELECT version()", "SELECT symbol FROM findings"));
    views.forEach(view -> queries.add("SELECT v::VARCHAR FROM " + view + " v"));

    Process client =
        Client.start(
            "target/duckdb-1.1.jar" + File.pathSeparator + "target/test-classes", file, queries);
    client.getOutputStream().close();
    List<String> answers = client.inputReader(UTF_8).lines().toList();

    assertThat(client.waitFor()).as("%s", answers).isZero();
    assertThat(views).contains("runs", "packages", "dependencies", "rules", "findings", "changes");
    assertThat(answers).startsWith("v1.1.3", "Name😀").hasSameSizeAs(queries);
    // The sample is a scan, so only the views of comparisons may be empty.
    assertThat(
            views.stream().filter(view -> !answers.get(2 + views.indexOf(view)).equals("no rows")))
        .contains("runs", "packages", "dependencies", "rules", "findings");
  }

  @Test
  void aFileThatAnotherProcessHoldsIsRefused() throws Exception {
    Path file = Samples.store(folder.resolve("a.duckdb"));
    Process holder = Client.start(System.getProperty("java.class.path"), file, List.of("SELECT 1"));
    try {
      assertThat(holder.inputReader(UTF_8).readLine()).isEqualTo("1");
      assertRefused(file, "is in use by another process");
    } finally {
      holder.getOutputStream().close();
      holder.waitFor();
    }
  }

  @Test
  void aCsvFileIsRefused() throws Exception {
    assertRefused(
        Files.writeString(folder.resolve("a.csv"), "a,b\n1,2\n"), "is not a DuckDB database");
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws Exception {
    byte[] whole = Files.readAllBytes(Samples.store(folder.resolve("a.duckdb")));
    assertRefused(
        Files.write(folder.resolve("cut.duckdb"), Arrays.copyOf(whole, 20_000)), "cut short");
  }

  @Test
  void theDatabaseOfAnotherProgramIsRefused() throws Exception {
    Path file = folder.resolve("other.duckdb");
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:" + file);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE orders (id INTEGER)");
    }
    assertRefused(file, "of another program");
  }

  @Test
  void aNewerFormatIsRefused() throws Exception {
    Path file = folder.resolve("a.duckdb");
    Database.openForWriting(file, NEXT).close();
    assertRefused(file, "upgrade typequake");
  }

  @Test
  void readingAMissingFileDoesNotCreateIt() {
    Path file = folder.resolve("a.duckdb");
    assertThatThrownBy(() -> Database.openForReading(file))
        .hasMessageContaining("there is no database");
    assertThat(file).doesNotExist();
  }

  @Test
  void anOlderFormatIsReadWithoutChangeAndUpgradedByAWriter() throws Exception {
    Path file = Samples.store(folder.resolve("a.duckdb"));
    byte[] before = Files.readAllBytes(file);
    String both = "SELECT n + (SELECT count(*) FROM findings) FROM added";

    try (Database reader = Database.openForReading(file, NEXT)) {
      assertThat(reader.number(both)).isEqualTo(8);
    }
    assertThat(file).hasBinaryContent(before);
    try (Database writer = Database.openForWriting(file, NEXT)) {
      assertThat(writer.number(both)).isEqualTo(8);
    }
  }

  @Test
  void aMigrationThatFailsChangesNothing() {
    Path file = Samples.store(folder.resolve("a.duckdb"));
    Schema broken = then(NEXT, "DELETE FROM stored_findings; FROM missing");

    assertThatThrownBy(() -> Database.openForWriting(file, broken))
        .isInstanceOf(StoreException.class);
    assertThat(values(file, "SELECT id AS v FROM findings")).containsExactly("r@1");
  }

  @Test
  void theManualHasEveryColumnWithItsComment() throws Exception {
    Path file = Samples.store(folder.resolve("a.duckdb"));
    String manual =
        Files.readString(Path.of(System.getProperty("typequake.checkout"), "docs/schema.md"));
    List<String> sections =
        values(
            file,
            """
            SELECT '### `' || view_name || e'`\\n\\n' || any_value(w.comment)
              || coalesce(' Has ' || string_agg('`' || column_name || '`', ', ' ORDER BY column_index)
                   FILTER (is_common) || '.', '')
              || e'\\n\\n| Column | Type | Meaning |\\n| --- | --- | --- |\\n'
              || string_agg('| `' || column_name || '` | ' || data_type || ' | '
                   || coalesce(c.comment, 'NO COMMENT') || e' |\\n', '' ORDER BY column_index)
                   FILTER (NOT is_common) AS v
            FROM duckdb_views() w JOIN (
              SELECT *, coalesce(comment, '') IN ('The run.', 'The row in packages.', 'The package''s name.') AS is_common
              FROM duckdb_columns()) c ON c.table_oid = w.view_oid
            WHERE NOT w.internal GROUP BY view_name
            """);

    assertThat(sections).isNotEmpty().allSatisfy(section -> assertThat(manual).contains(section));
  }

  @Test
  void theManualNamesTheFormat() throws Exception {
    assertThat(Path.of(System.getProperty("typequake.checkout"), "docs/schema.md"))
        .content()
        .contains("the format, which is now " + Schema.CURRENT.version() + ".");
  }

  private static void assertRefused(Path file, String reason) throws Exception {
    byte[] before = Files.readAllBytes(file);
    for (Runnable open :
        List.<Runnable>of(
            () -> Database.openForReading(file), () -> Database.openForWriting(file))) {
      assertThatThrownBy(open::run)
          .hasMessageContaining(reason)
          .hasMessageNotContaining("\n")
          .matches(failure -> ((StoreException) failure).isUnusableInput());
    }
    assertThat(file).hasBinaryContent(before);
  }

  private static Schema then(Schema schema, String migration) {
    return new Schema(Stream.concat(schema.migrations().stream(), Stream.of(migration)).toList());
  }
}
