package typequake.results.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/**
 * An open store of results. Every failure is a {@link StoreException}. A writer locks out all other
 * processes; readers share the file.
 */
public final class Database implements AutoCloseable {
  private final Path file;
  private final LocalPaths paths;
  private final Connection connection;
  private final @Nullable UpgradedCopy upgradedCopy;

  private Database(Path file, Connection connection, @Nullable UpgradedCopy upgradedCopy) {
    this.file = file;
    this.paths = LocalPaths.of(file);
    this.connection = connection;
    this.upgradedCopy = upgradedCopy;
  }

  /** Opens the file for a {@link RunWriter}, and creates or upgrades it as needed. */
  public static Database openForWriting(Path file) {
    return openForWriting(file, Schema.CURRENT);
  }

  /** Opens an existing store and leaves it as it is. An older format is read through a copy. */
  public static Database openForReading(Path file) {
    return openForReading(file, Schema.CURRENT);
  }

  /** Loads DuckDB's library, which otherwise the first store that is opened waits for. */
  public static void loadDriver() {
    try {
      Class.forName("org.duckdb.DuckDBNative");
      Class.forName("org.duckdb.DuckDBDriver");
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  /** With no table made or migrated. */
  static Database openBare(Path file) {
    return new Database(file, DatabaseFile.connectForWriting(file), null);
  }

  static Database openForWriting(Path file, Schema schema) {
    Database database = openBare(file);
    try {
      schema.migrate(database);
      return database;
    } catch (StoreException e) {
      database.close();
      throw e;
    }
  }

  static Database openForReading(Path file, Schema schema) {
    Database database = new Database(file, DatabaseFile.connectForReading(file), null);
    int version;
    try {
      version = schema.versionOf(database);
    } catch (StoreException e) {
      database.close();
      throw e;
    }
    if (version == schema.version()) {
      return database;
    }
    try (database) {
      UpgradedCopy copy = UpgradedCopy.ofDatabase(file, schema);
      return new Database(file, DatabaseFile.connectForReading(copy.file()), copy);
    }
  }

  public Path file() {
    return file;
  }

  public LocalPaths paths() {
    return paths;
  }

  /** For statements whose shape is not known beforehand. This database still owns it. */
  public Connection connection() {
    return connection;
  }

  /** Streams the rows of a query. {@code action} must not use this database meanwhile. */
  public void forEach(String sql, Consumer<Row> action, @Nullable Object... parameters) {
    try (PreparedStatement statement = prepare(sql, parameters);
        ResultSet results = statement.executeQuery()) {
      Row row = Row.over(results, paths);
      while (results.next()) {
        action.accept(row);
      }
    } catch (SQLException e) {
      throw StoreException.failed("cannot read " + file, e);
    }
  }

  public <T> List<T> list(String sql, Function<Row, T> reader, @Nullable Object... parameters) {
    List<T> values = new ArrayList<>();
    forEach(sql, row -> values.add(reader.apply(row)), parameters);
    return values;
  }

  /** Each row {@linkplain Row#as as a record}. */
  public <R> List<R> list(String sql, Class<R> type, @Nullable Object... parameters) {
    return list(sql, row -> row.as(type), parameters);
  }

  /** The texts in the first column of a query. */
  public List<String> texts(String sql, @Nullable Object... parameters) {
    return list(sql, Row::firstText, parameters);
  }

  /** The rows in their order, grouped by the text of one column. */
  public <T> Map<String, List<T>> groups(
      String sql, String column, Function<Row, T> reader, @Nullable Object... parameters) {
    Map<String, List<T>> groups = new HashMap<>();
    forEach(
        sql,
        row ->
            groups
                .computeIfAbsent(row.text(column), key -> new ArrayList<>())
                .add(reader.apply(row)),
        parameters);
    return groups;
  }

  /** The one number that a query gives, or 0 for NULL. */
  public long number(String sql, @Nullable Object... parameters) {
    return list("SELECT (" + sql + ") AS n", row -> row.number("n"), parameters).get(0);
  }

  /** A second connection to this store, for another thread. */
  Database duplicate() {
    try {
      return new Database(file, connection.unwrap(DuckDBConnection.class).duplicate(), null);
    } catch (SQLException e) {
      throw StoreException.failed("cannot read " + file, e);
    }
  }

  void execute(String statements) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(statements);
    } catch (SQLException e) {
      throw StoreException.failed("cannot write " + file, e);
    }
  }

  void update(String sql, @Nullable Object... parameters) {
    try (PreparedStatement statement = prepare(sql, parameters)) {
      statement.executeUpdate();
    } catch (SQLException e) {
      throw StoreException.failed("cannot write " + file, e);
    }
  }

  private PreparedStatement prepare(String sql, @Nullable Object... parameters)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    int index = 0;
    for (Object value : Records.flatten(parameters)) {
      statement.setObject(++index, value);
    }
    return statement;
  }

  @Override
  public void close() {
    try {
      connection.close();
      if (upgradedCopy != null) {
        upgradedCopy.close();
      }
    } catch (SQLException e) {
      throw StoreException.failed("cannot close " + file, e);
    }
  }
}
