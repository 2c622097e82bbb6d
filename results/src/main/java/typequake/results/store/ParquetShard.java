package typequake.results.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A whole store as one Parquet file for each table, which {@link Merge} takes like a database. */
public final class ParquetShard {
  private static final String FORMAT_TABLE = "typequake_format";

  private ParquetShard() {}

  /** Writes into a new or empty folder. The format comes last, and marks the folder as whole. */
  public static void write(Database database, Path folder) {
    createEmpty(folder);
    List<String> tables =
        database.texts(
            "SELECT table_name FROM duckdb_tables() ORDER BY table_name = ?", FORMAT_TABLE);
    for (String table : tables) {
      database.execute(
          "COPY %s TO %s (FORMAT parquet, COMPRESSION zstd)"
              .formatted(table, Sql.literal(file(folder, table))));
    }
  }

  /** As in Hadoop, a name that starts with an underscore is work in progress. */
  static boolean isAt(Path folder) {
    return !String.valueOf(folder.getFileName()).startsWith("_")
        && Files.isRegularFile(file(folder, FORMAT_TABLE));
  }

  /** DuckDB would read the path as a pattern, and a folder named {@code a=b} as a column. */
  static String table(Path folder, String name) {
    String pattern = file(folder, name).toAbsolutePath().toString().replaceAll("[\\[*?]", "[$0]");
    return "read_parquet(" + Sql.literal(pattern) + ", hive_partitioning = false)";
  }

  private static void createEmpty(Path folder) {
    try (Stream<Path> present =
        Files.list(Files.isDirectory(folder) ? folder : Files.createDirectories(folder))) {
      if (present.findAny().isPresent()) {
        throw StoreException.unusable(folder + " is not empty: name a new folder");
      }
    } catch (IOException e) {
      throw StoreException.unusable(
          "cannot make the folder " + folder + ": " + StoreException.firstLine(e));
    }
  }

  private static Path file(Path folder, String table) {
    return folder.resolve(table + ".parquet");
  }
}
