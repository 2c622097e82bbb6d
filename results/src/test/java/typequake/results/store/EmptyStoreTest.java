package typequake.results.store;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.results.store.Samples.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmptyStoreTest {
  private static final String FORMAT =
      """
      SELECT concat_ws(' ', table_name, column_name, data_type, is_nullable, comment) AS v
      FROM duckdb_columns() WHERE NOT internal
      UNION ALL SELECT sql FROM duckdb_views() WHERE NOT internal
      UNION ALL SELECT tags['storage_version'] FROM duckdb_databases() WHERE NOT internal
      UNION ALL SELECT version::VARCHAR FROM typequake_format
      ORDER BY v
      """;

  @TempDir static Path lib;
  @TempDir Path folder;

  private static Path template;

  @BeforeAll
  static void build() throws IOException {
    EmptyStore.main(lib.toString());
    template = filesOf(lib).get(0);
  }

  @Test
  void aNewStoreIsACopyThatEqualsAMigratedOne() throws IOException {
    Path copied = folder.resolve("copied.duckdb");
    Path migrated = folder.resolve("migrated.duckdb");

    new EmptyStore(lib, false).openForWriting(copied).close();
    new EmptyStore(folder.resolve("no template"), false).openForWriting(migrated).close();

    assertThat(filesOf(folder)).containsExactly(copied, migrated);
    assertThat(copied).hasSameBinaryContentAs(template);
    assertThat(Files.isSameFile(copied, template)).isFalse();
    assertThat(Files.getPosixFilePermissions(copied))
        .isEqualTo(Files.getPosixFilePermissions(migrated));
    assertThat(values(copied, FORMAT)).contains("v1.0.0+").isEqualTo(values(migrated, FORMAT));
  }

  @Test
  void theStoreForFactsHasTheLibraryOnceAndNoRun() {
    Path scanned = Samples.store(folder.resolve("scanned.duckdb"));
    try (Database database = Database.openForWriting(scanned)) {
      database.execute(
          "INSERT INTO stored_library_declarations (compiler, symbol) VALUES ('7.1.2', 'JSON')");
    }
    EmptyStore.main(folder.toString(), scanned.toString());
    EmptyStore.main(folder.toString(), scanned.toString());

    try (Database database = new EmptyStore(folder, true).openForWriting(folder.resolve("a.db"))) {
      assertThat(database.texts("SELECT symbol FROM stored_library_declarations"))
          .containsExactly("JSON");
      assertThat(database.number("SELECT count(*) FROM runs")).isZero();
    }
  }

  @Test
  void aStoreWithRowsStays() {
    Path file = Samples.store(folder.resolve("a.duckdb"));

    try (Database database = new EmptyStore(lib, false).openForWriting(file)) {
      assertThat(database.number("SELECT count(*) FROM findings")).isPositive();
    }
  }

  @Test
  void theLogOfADeletedStoreIsNotReplayed() throws IOException {
    Path file = folder.resolve("a.duckdb");
    try (Database killed =
        new EmptyStore(lib, false).openForWriting(folder.resolve("killed.duckdb"))) {
      killed.execute("CREATE TABLE left_behind (n INTEGER)");
      Files.copy(Path.of(killed.file() + ".wal"), Path.of(file + ".wal"));
    }

    try (Database database = new EmptyStore(lib, false).openForWriting(file)) {
      assertThat(Schema.tables(database)).contains("stored_runs").doesNotContain("left_behind");
    }
  }

  private static List<Path> filesOf(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
