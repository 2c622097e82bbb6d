package typequake.results.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A store of an older format, brought to the current one in a temporary folder. */
record UpgradedCopy(Path file) implements AutoCloseable {

  private interface Filling {
    void fill(Path copy) throws IOException;
  }

  static UpgradedCopy ofDatabase(Path original, Schema schema) {
    return of(
        original,
        schema,
        copy -> {
          Files.copy(original, copy);
          Path log = Path.of(original + ".wal");
          if (Files.exists(log)) {
            Files.copy(log, Path.of(copy + ".wal"));
          }
        });
  }

  static UpgradedCopy ofParquet(Path folder, int format) {
    return of(
        folder,
        Schema.CURRENT,
        copy -> {
          try (Database database = Database.openBare(copy)) {
            Schema.CURRENT.createTables(database, format);
            for (String table : Schema.tables(database)) {
              database.execute(
                  "INSERT INTO " + table + " FROM " + ParquetShard.table(folder, table));
            }
          }
        });
  }

  private static UpgradedCopy of(Path original, Schema schema, Filling filling) {
    try {
      UpgradedCopy copy =
          new UpgradedCopy(Files.createTempDirectory("typequake").resolve("upgraded.duckdb"));
      Stream.of(copy.file.getParent(), copy.file, Path.of(copy.file + ".wal"))
          .forEach(path -> path.toFile().deleteOnExit());
      try {
        filling.fill(copy.file);
        Database.openForWriting(copy.file, schema).close();
      } catch (IOException | StoreException e) {
        copy.close();
        throw e;
      }
      return copy;
    } catch (IOException e) {
      throw StoreException.failed("cannot upgrade a copy of " + original, e);
    }
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(file);
      Files.deleteIfExists(Path.of(file + ".wal"));
      Files.deleteIfExists(file.getParent());
    } catch (IOException e) {
      throw StoreException.failed("cannot remove " + file, e);
    }
  }
}
