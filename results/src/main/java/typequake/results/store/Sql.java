package typequake.results.store;

import java.nio.file.Path;

/** Quoting, for the statements in which DuckDB takes no parameter. */
public final class Sql {
  private Sql() {}

  static String literal(Path path) {
    return literal(path.toAbsolutePath().toString());
  }

  public static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
