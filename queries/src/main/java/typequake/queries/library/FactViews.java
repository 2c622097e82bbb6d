package typequake.queries.library;

import static typequake.queries.Resources.reportSql;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import typequake.results.store.Database;
import typequake.results.store.StoreException;

/** Refuses a query over facts where none are stored, since its empty answer would mislead. */
final class FactViews {

  private static final String DATED =
      "SELECT count(*) FROM packages JOIN runs ON id = run_id WHERE has_facts AND as_of NOT NULL";

  private FactViews() {}

  /**
   * Gives a warning if some scan that the query may be about has no facts.
   *
   * @throws StoreException if the scan that it is about has none
   */
  static Optional<String> check(Database database, Query query, Map<String, String> parameters) {
    if (!areRead(database, query)) {
      return Optional.empty();
    }
    List<String> without =
        database.texts(
            "SELECT id FROM runs WHERE kind = 'scan' AND id NOT IN (SELECT run_id FROM packages WHERE has_facts) ORDER BY id");
    if (database.number("SELECT count(*) FROM packages WHERE has_facts") == 0) {
      throw lacking(database.file().toString());
    }
    if (parameters.containsKey("run") || query.declares("run")) {
      require(database, scanOf(database, parameters));
      return Optional.empty();
    }
    if (query.name() != null && database.number(DATED) == 0) {
      throw StoreException.unusable(
          "%s needs scans with facts that --as-of has dated, and %s holds none"
              .formatted(query.name(), database.file()));
    }
    return without.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "These scans have no facts, so the rows say nothing of them: "
                + String.join(", ", without)
                + ".");
  }

  static void require(Database database, int run) {
    if (database.number("SELECT count(*) FROM packages WHERE has_facts AND run_id = ?", run) == 0) {
      throw lacking("run " + run);
    }
  }

  /** The run that the parameters name, or else the latest scan. */
  static int scanOf(Database database, Map<String, String> parameters) {
    String named = parameters.get("run");
    if (named != null) {
      return Subjects.run(database, "run", named).id();
    }
    int latest = (int) database.number("SELECT max(id) FROM runs WHERE kind = 'scan'");
    if (latest == 0) {
      throw StoreException.unusable(database.file() + " holds no scan");
    }
    return latest;
  }

  static boolean areRead(Database database, Query query) {
    return database.number(reportSql("reads-facts"), query.sql()) > 0;
  }

  private static StoreException lacking(String subject) {
    return StoreException.unusable(
        subject
            + " has no facts to ask: they come from a scan without --no-facts, and older releases stored none");
  }
}
