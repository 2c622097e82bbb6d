package typequake.results.store;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/** Bulk appends to several tables, which become visible together or not at all. */
final class Appenders {
  /** The tables that quote errors of the file system. Others hold code, which must stay exact. */
  private static final Set<String> WITH_MESSAGES =
      Set.of("stored_analyses", "stored_gaps", "stored_rule_results");

  private final Database database;
  private final Map<String, DuckDBAppender> byTable = new LinkedHashMap<>();
  private boolean inTransaction;
  private boolean broken;

  Appenders(Database database) {
    this.database = database;
  }

  /** Adds a row, whose values are {@linkplain Records#flatten flattened}. */
  void append(String table, @Nullable Object... values) {
    if (broken) {
      throw StoreException.failed(
          "cannot write " + database.file(), new SQLException("an earlier write failed"));
    }
    if (!inTransaction) {
      // Outside an explicit transaction an appender commits by itself, whatever auto-commit says.
      database.execute("BEGIN");
      inTransaction = true;
    }
    try {
      DuckDBAppender appender = appender(table);
      appender.beginRow();
      for (Object value : Records.flatten(values)) {
        appendValue(
            appender,
            value instanceof String text && WITH_MESSAGES.contains(table)
                ? database.paths().hide(text)
                : value);
      }
      appender.endRow();
    } catch (SQLException e) {
      throw breakDown(e);
    }
  }

  LocalPaths paths() {
    return database.paths();
  }

  void commit() {
    if (!inTransaction || broken) {
      return;
    }
    try {
      for (DuckDBAppender appender : byTable.values()) {
        appender.flush();
      }
    } catch (SQLException e) {
      throw breakDown(e);
    }
    inTransaction = false;
    database.execute("COMMIT");
  }

  /** Commits, unless a write has failed: then the rows since the last commit are dropped. */
  void close() {
    commit();
    for (DuckDBAppender appender : byTable.values()) {
      try {
        appender.close();
      } catch (SQLException e) {
        if (!broken) {
          throw breakDown(e);
        }
      }
    }
    byTable.clear();
    if (inTransaction) {
      inTransaction = false;
      database.execute("ROLLBACK");
    }
  }

  private StoreException breakDown(SQLException cause) {
    broken = true;
    return StoreException.failed("cannot write " + database.file(), cause);
  }

  private DuckDBAppender appender(String table) throws SQLException {
    DuckDBAppender appender = byTable.get(table);
    if (appender == null) {
      appender = database.connection().unwrap(DuckDBConnection.class).createAppender("main", table);
      byTable.put(table, appender);
    }
    return appender;
  }

  private static void appendValue(DuckDBAppender appender, @Nullable Object value)
      throws SQLException {
    if (value == null) {
      appender.appendNull();
    } else if (value instanceof Integer number) {
      appender.append(number.intValue());
    } else if (value instanceof Long number) {
      appender.append(number.longValue());
    } else if (value instanceof Boolean flag) {
      appender.append(flag.booleanValue());

    } else {
      appender.append((String) value);
    }
  }
}
