package typequake.results.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.duckdb.DuckDBDriver;

/** Connects to a DuckDB file, and says in plain words why when it cannot. */
final class DatabaseFile {
  private static final int MAGIC_OFFSET = 8;
  private static final String MAGIC = "DUCK";

  /** DuckDB would take 80% of the machine, which the compilers need. It spills past this. */
  private static final String WRITER_MEMORY = "512MB";

  private DatabaseFile() {}

  static Connection connectForWriting(Path file) {
    checkName(file);
    try {
      if (Files.isRegularFile(file) && Files.size(file) == 0) {
        // As mktemp leaves it. DuckDB refuses an empty file, and there is nothing in it to lose.
        Files.delete(file);
      }
      Path folder = file.toAbsolutePath().getParent();
      if (Files.exists(file)) {
        checkMagic(file);
      } else if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw StoreException.unwritable("cannot create " + file, e);
    }
    Properties settings = new Properties();
    // DuckDB 1.x clients cannot open the default format of this driver.
    settings.setProperty("storage_compatibility_version", "v1.0.0");
    settings.setProperty("memory_limit", WRITER_MEMORY);
    // Each checkpoint compresses the last rows of every table again.
    settings.setProperty("checkpoint_threshold", "64MB");
    return connect(file, settings);
  }

  static Connection connectForReading(Path file) {
    checkName(file);
    if (!Files.exists(file)) {
      throw StoreException.unusable(
          "there is no database at "
              + file
              + ": run `typequake scan` first, or name one with --db");
    }
    checkMagic(file);
    Properties settings = new Properties();
    settings.setProperty("duckdb.read_only", "true");
    return connect(file, settings);
  }

  static void checkName(Path file) {
    if (file.toAbsolutePath().toString().contains(";")) {
      throw StoreException.unusable("the path of a database cannot hold a semicolon: " + file);
    }
  }

  /** DuckDB opens a .csv or .json file as a database in memory, and would lose the run. */
  private static void checkMagic(Path file) {
    if (Files.isDirectory(file)) {
      throw StoreException.unusable(file + " is a folder, not a database");
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(MAGIC_OFFSET + MAGIC.length()), ISO_8859_1);
      if (!head.startsWith(MAGIC, MAGIC_OFFSET)) {
        throw StoreException.unusable(file + " is not a DuckDB database");
      }
    } catch (IOException e) {
      throw StoreException.unusable("cannot read " + file + ": " + StoreException.firstLine(e));
    }
  }

  private static Connection connect(Path file, Properties settings) {
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    settings.setProperty("jdbc_stream_results", "true");
    boolean isNew = !Files.exists(file);
    try {
      return new DuckDBDriver().connect("jdbc:duckdb:" + file.toAbsolutePath(), settings);
    } catch (SQLException e) {
      StoreException failure = StoreException.unwritable("cannot write " + file, e);
      if (failure.isUnusableInput()) {
        throw StoreException.unusable(file + " " + explain(e));
      }
      if (isNew) {
        // Half a header would be refused as damage by the next run.
        file.toFile().delete();
      }
      throw failure;
    }
  }

  /** These failures carry no state or code, only text. */
  private static String explain(SQLException failure) {
    String text = StoreException.firstLine(failure);
    if (text.contains("Could not set lock") || text.contains("different configuration")) {
      return "is in use by another process: wait for it to end, or name another file with --db";
    }
    if (text.contains("database file with version number")) {
      return "was written by a newer DuckDB than this typequake has: upgrade typequake";
    }
    if (text.contains("Could not read enough bytes") || text.contains("Corrupt")) {
      return "is cut short or damaged";
    }
    return "cannot be opened: " + text;
  }
}
