package typequake.results.store;

import java.nio.file.Path;

/** Quoting, for the statements in which DuckDB takes no parameter. */
final class Sql {
  private Sql() {}

  static String literal(Path path) {
    return literal(path.toAbsolutePath().toString());
  }

  static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
