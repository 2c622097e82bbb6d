package typequake.results.store;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What compilers answered in earlier runs. Any thread may ask, also while a run is written. */
public final class StoredAnswers implements AutoCloseable {
  private final Database database;

  private final Map<String, Long> rowByKey = new HashMap<>();

  private final Set<String> sourceSets;

  /** Only the keys are held in memory: the answers of a large corpus take gigabytes. */
  public StoredAnswers(Database database, Reuse reuse) {

    sourceSets = reuse == Reuse.NOTHING ? Set.of() : SourceWriter.storedSets(database);
    if (reuse != Reuse.NOTHING) {
      database.forEach(
          "SELECT answer_key, max(rowid) AS newest FROM stored_answers GROUP BY answer_key",
          row -> rowByKey.put(row.text("answer_key"), row.number("newest")));
    }
    this.database = database.duplicate();
  }

  /** Whether the files that an answer names by this hash are still stored. */
  public boolean hasSourceSet(String hash) {
    return sourceSets.contains(hash);
  }

  public synchronized Optional<String> find(String key) {
    Long row = rowByKey.get(key);
    return row == null
        ? Optional.empty()
        : database
            .texts("SELECT answer FROM stored_answers WHERE rowid = ? AND answer_key = ?", row, key)
            .stream()
            .findFirst();
  }

  @Override
  public synchronized void close() {
    database.close();
  }
}
