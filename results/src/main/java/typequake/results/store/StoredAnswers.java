package typequake.results.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.duckdb.DuckDBConnection;

/** What compilers answered in earlier runs. Any thread may ask, also while a run is written. */
public final class StoredAnswers implements AutoCloseable {
  private final Database database;
  private final Connection connection;
  private final Map<String, Long> rowByKey = new HashMap<>();

  private final Set<String> sourceSets;

  /** Only the keys are held in memory: the answers of a large corpus take gigabytes. */
  public StoredAnswers(Database database, Reuse reuse) {
    this.database = database;
    sourceSets = reuse == Reuse.NOTHING ? Set.of() : SourceWriter.storedSets(database);
    if (reuse != Reuse.NOTHING) {
      database.forEach(
          "SELECT answer_key, max(rowid) AS newest FROM stored_answers GROUP BY answer_key",
          row -> rowByKey.put(row.text("answer_key"), row.number("newest")));
    }
    try {
      connection = database.connection().unwrap(DuckDBConnection.class).duplicate();
    } catch (SQLException e) {
      throw StoreException.failed("cannot read " + database.file(), e);
    }
  }

  /** Whether the files that an answer names by this hash are still stored. */
  public boolean hasSourceSet(String hash) {
    return sourceSets.contains(hash);
  }

  public synchronized Optional<String> find(String key) {
    Long row = rowByKey.get(key);
    if (row == null) {
      return Optional.empty();
    }
    try (PreparedStatement statement =
        connection.prepareStatement(
            "SELECT answer FROM stored_answers WHERE rowid = ? AND answer_key = ?")) {
      statement.setLong(1, row);
      statement.setString(2, key);
      try (ResultSet found = statement.executeQuery()) {
        return found.next() ? Optional.of(found.getString(1)) : Optional.empty();
      }
    } catch (SQLException e) {
      throw StoreException.failed("cannot read " + database.file(), e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw StoreException.failed("cannot close " + database.file(), e);
    }
  }
}
