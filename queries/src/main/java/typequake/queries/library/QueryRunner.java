package typequake.queries.library;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import typequake.queries.OutputFile;
import typequake.queries.table.Rows;
import typequake.queries.table.TableFormat;
import typequake.results.store.Database;
import typequake.results.store.Row;
import typequake.results.store.Sql;
import typequake.results.store.StoreException;

/** Runs queries. One that it prints or saves can change no file but the one that it is saved to. */
public final class QueryRunner {
  private final Database database;
  private final Set<String> bound = new HashSet<>();

  private final Consumer<String> warnings;

  public QueryRunner(Database database) {
    this(database, warning -> {});
  }

  /** The consumer hears of what limits an answer. */
  public QueryRunner(Database database, Consumer<String> warnings) {
    this.database = database;
    this.warnings = warnings;
  }

  /**
   * Sets up a query about one scan: that of the parameter {@code run}, or the latest. The database
   * can touch no other file after its first rows.
   */
  public QueryAnswer ask(Query query, Map<String, String> parameters) {
    int run = FactViews.scanOf(database, parameters);
    Map<String, String> own = new HashMap<>(parameters);
    if (query.name() == null ? !query.sql().contains("'run'") : !query.declares("run")) {
      own.remove("run");
    }
    bind(query, own);
    if (readsFacts(query)) {
      FactViews.require(database, run);
    }
    return new QueryAnswer(database, this, query, run);
  }

  /** Whether only a scan with facts can answer it. */
  public boolean readsFacts(Query query) {
    return FactViews.areRead(database, query);
  }

  /** Does not seal the database, so the query can still be saved to a file. */
  List<String> columnsOf(Query query) {
    try {
      return database.texts("DESCRIBE " + asOneSelect(query));
    } catch (StoreException e) {
      throw e.getCause() instanceof SQLException cause ? wrongQuery(cause) : e;
    }
  }

  /** The rows of SQL that holds a user's query. */
  <T> List<T> select(String sql, Query inner, Function<Row, T> reader) {
    try (Statement statement = database.connection().createStatement()) {
      seal(statement);
      return database.list(sql, reader);
    } catch (SQLException e) {
      throw wrongQuery(e, inner);
    } catch (StoreException e) {
      throw e.getCause() instanceof SQLException cause ? wrongQuery(cause, inner) : e;
    }
  }

  /** The rows of a query of the library. */
  public <T> List<T> list(String name, Map<String, String> parameters, Function<Row, T> reader) {
    Query query = QueryLibrary.named(name);
    bind(query, parameters);
    return database.list(query.sql(), reader);
  }

  /** The same for a query whose only parameter is the run. */
  public <T> List<T> list(String name, int run, Function<Row, T> reader) {
    return list(name, Map.of("run", String.valueOf(run)), reader);
  }

  /** Prints the rows. The database can touch no other file afterwards. */
  public void print(Query query, Map<String, String> parameters, TableFormat format, Writer out) {
    try (Statement statement = database.connection().createStatement()) {
      bind(query, parameters);
      seal(statement);
      format.write(Rows.of(statement, asOneSelect(query)), out);
      out.flush();
    } catch (SQLException e) {
      throw wrongQuery(e, query);
    } catch (IOException e) {
      throw StoreException.failed("cannot write the rows", e);
    }
  }

  /** Saves the rows in a file. The database can touch no other file afterwards. */
  public void save(Query query, Map<String, String> parameters, TableFormat format, Path file) {
    OutputFile output = OutputFile.at(file, database);
    if (format == TableFormat.PARQUET) {
      output.write(draft -> copyToParquet(query, parameters, draft));
    } else {
      output.writeText(out -> print(query, parameters, format, out));
    }
  }

  private void copyToParquet(Query query, Map<String, String> parameters, Path file) {
    String target = Sql.literal(file.toAbsolutePath().toString());
    try (Statement statement = database.connection().createStatement()) {
      bind(query, parameters);
      statement.execute("SET allowed_paths = [" + target + "]");
      seal(statement);
      statement.execute(
          "COPY ("
              + asOneSelect(query)
              + ") TO "
              + target
              + " (FORMAT parquet, USE_TMP_FILE false)");
    } catch (SQLException e) {
      throw wrongQuery(e, query);
    }
  }

  private void bind(Query query, Map<String, String> parameters) {
    query.check(parameters);
    if (query.name() != null) {
      Subjects.check(database, query, parameters);
    }
    FactViews.check(database, query, parameters).forEach(warnings);
    bound.addAll(parameters.keySet());
    // Also those of an earlier query, which go back to NULL. Query.check has vetted each name.
    for (String name : bound) {
      try (PreparedStatement set =
          database.connection().prepareStatement("SET VARIABLE \"" + name + "\" = ?::VARCHAR")) {
        set.setString(1, parameters.get(name));
        set.execute();
      } catch (SQLException e) {
        throw wrongQuery(e);
      }
    }
  }

  private void seal(Statement statement) throws SQLException {
    if (database.number("current_setting('lock_configuration')::INTEGER") == 0) {
      statement.execute("SET enable_external_access = false");
      statement.execute("SET lock_configuration = true");
    }
  }

  /** Even a read-only, sealed connection lets COPY overwrite the database. query() refuses it. */
  private static String asOneSelect(Query query) {
    return "FROM query(" + Sql.literal(query.sql()) + ")";
  }

  /**
   * The driver drops the words of an error that comes while rows stream. A statement without rows
   * keeps them.
   */
  private StoreException wrongQuery(SQLException failure, Query query) {
    if (String.valueOf(failure.getMessage()).contains("Invalid result set")) {
      try (Statement statement = database.connection().createStatement()) {
        statement.execute(
            "SET VARIABLE \"typequake check\" = (SELECT max(hash(whole)) FROM ("
                + asOneSelect(query)
                + ") whole)");
      } catch (SQLException cause) {
        return wrongQuery(cause);
      }
    }
    return wrongQuery(failure);
  }

  private static StoreException wrongQuery(SQLException failure) {
    // The driver may wrap the real error, and DuckDB ends it with a copy of the statement.
    String whole = String.valueOf(failure.getMessage());
    String text =
        whole.replaceFirst("(?s)^.*?\nError: ", "").replaceFirst("(?s)\n+LINE \\d+:.*", "");
    if (text.contains("Expected a single SELECT")) {
      return StoreException.unusable(
          "a query is one SELECT, DESCRIBE or SUMMARIZE, and only reads");
    }
    if (text.startsWith("Permission Error")) {
      return StoreException.unusable("a query reads the database only, and no other file");
    }
    if (text.startsWith("IO Error")
        || text.startsWith("Data Corruption")
        || text.startsWith("Out of Memory")) {
      return StoreException.failed("the query could not finish", new SQLException(text, failure));
    }
    return StoreException.unusable(text.strip().replaceAll("\\s*\n\\s*", " "));
  }
}
