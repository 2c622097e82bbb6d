package typequake.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The store's format: numbered migrations for the tables, then the views over them. */
record Schema(List<String> migrations) {
  /**
   * To change a table or a view, add a file to {@code migrations/} and name it here. Never edit one
   * that has been released.
   */
  static final Schema CURRENT =
      new Schema(
          List.of(
              resource("migrations/001-first-tables.sql"),
              resource("migrations/002-evidence-and-dates.sql"),
              resource("migrations/003-gaps.sql"),
              resource("migrations/004-releases.sql"),
              resource("migrations/005-facts.sql"),
              resource("migrations/006-support.sql"),
              resource("migrations/007-projects.sql"),
              resource("migrations/008-fingerprints.sql"),
              resource("migrations/009-run-values.sql"),
              resource("migrations/010-grounds-and-causes.sql"),
              resource("migrations/011-published-files.sql"),
              resource("migrations/012-estimates.sql"),
              resource("migrations/013-usages.sql"),
              resource("migrations/014-downloads-source.sql"),
              resource("migrations/015-ranks.sql"),
              resource("migrations/016-repairs.sql")));

  /**
   * The public face of the store, made anew after every migration. The comment above a view, and
   * the one beside each column, become its DuckDB comments.
   */
  private static final String VIEWS =
      resource("views/runs.sql")
          + resource("views/scans.sql")
          + resource("views/sets.sql")
          + resource("views/comparisons.sql")
          + resource("views/facts.sql");

  private static final Pattern VIEW =
      Pattern.compile("^-- (.+)\\RCREATE OR REPLACE VIEW (\\w+) ([^;]+);", Pattern.MULTILINE);
  private static final Pattern COLUMN = Pattern.compile("(\"?\\w+\"?),? +-- (.+)");

  /** The format as it was after so many migrations, with no views. */
  void createTables(Database database, int version) {
    database.execute("CREATE TABLE typequake_format (version INTEGER NOT NULL)");
    migrations.subList(0, version).forEach(database::execute);
  }

  static List<String> tables(Database database) {
    return database.texts("SELECT table_name FROM duckdb_tables()");
  }

  int version() {
    return migrations.size();
  }

  /** Changes with each migration, and with the views. */
  String checksum() {
    return Integer.toHexString(Objects.hash(migrations, VIEWS));
  }

  /** The format of the file, 0 if it holds nothing yet. Refuses foreign and newer files. */
  int versionOf(Database database) {
    long found;
    try {
      found = database.number("SELECT max(version) FROM typequake_format");
    } catch (StoreException e) {
      // Listing the tables takes as long as opening the file, so only a failure leads to it.
      List<String> tables = tables(database);
      if (tables.isEmpty()) {
        return 0;
      }
      throw tables.contains("typequake_format")
          ? e
          : StoreException.unusable(database.file() + " is a DuckDB database of another program");
    }
    if (found > version()) {
      throw StoreException.unusable(
          "%s has format %d, and this typequake reads up to %d: upgrade typequake"
              .formatted(database.file(), found, version()));
    }
    return (int) found;
  }

  /** Brings the file to this format, in one transaction. */
  void migrate(Database database) {
    int found = versionOf(database);
    if (found == version()) {
      return;
    }
    database.execute("BEGIN");
    database.execute("CREATE TABLE IF NOT EXISTS typequake_format (version INTEGER NOT NULL)");
    migrations.subList(found, version()).forEach(database::execute);
    database.execute(VIEWS + comments(VIEWS));
    database.update("INSERT INTO typequake_format VALUES (?)", version());
    database.execute("COMMIT");
  }

  private static String comments(String views) {
    StringBuilder statements = new StringBuilder();
    for (Matcher view = VIEW.matcher(views); view.find(); ) {
      statements.append(comment("VIEW " + view.group(2), view.group(1)));
      for (Matcher column = COLUMN.matcher(view.group(3)); column.find(); ) {
        statements.append(
            comment("COLUMN " + view.group(2) + "." + column.group(1), column.group(2)));
      }
    }
    return statements.toString();
  }

  private static String comment(String target, String text) {
    return "COMMENT ON " + target + " IS " + Sql.literal(text) + ";\n";
  }

  static String resource(String name) {
    try (InputStream in = Schema.class.getResourceAsStream("/typequake/results/" + name)) {
      return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
