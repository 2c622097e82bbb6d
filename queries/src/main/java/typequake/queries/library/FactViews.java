package typequake.queries.library;

import static typequake.queries.Resources.reportSql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import typequake.queries.text.Words;
import typequake.results.store.Database;
import typequake.results.store.StoreException;

/** Refuses a query over facts where none are stored, since its empty answer would mislead. */
final class FactViews {

  private static final String DATED =
      "SELECT count(*) FROM packages JOIN runs ON id = run_id WHERE has_facts AND as_of NOT NULL";

  /** The views whose rows older releases did not store. */
  private static final Set<String> NEWER =
      Set.of("directives", "written_code", "usages", "library_declarations");

  private record Newer(long packages, long older, long written) {}

  private FactViews() {}

  /**
   * Gives warnings about the scans and the packages that the rows say nothing of.
   *
   * @throws StoreException if the scan that the query is about lacks its facts
   */
  static List<String> check(Database database, Query query, Map<String, String> parameters) {
    List<String> views = readBy(database, query);
    if (views.isEmpty()) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    checkScans(database, query, parameters).ifPresent(warnings::add);
    for (String view : views.stream().filter(NEWER::contains).toList()) {
      checkNewer(database, view, scanOf(database, parameters)).ifPresent(warnings::add);
    }
    return warnings;
  }

  private static Optional<String> checkNewer(Database database, String view, int run) {
    Newer has = database.list(reportSql("newer-facts"), Newer.class, run).get(0);
    boolean isLacking =
        view.equals("library_declarations")
            ? database.number("SELECT count(*) FROM library_declarations WHERE run_id = ?", run)
                == 0
            : has.older() == has.packages();
    if (has.packages() > 0 && isLacking) {
      throw StoreException.unusable(
          "run %d stored no %s, as older releases did not: scan again".formatted(run, view));
    }
    return view.equals("usages") && has.written() < has.packages()
        ? Optional.of(
            "Run %d read tests or examples of %d of its %s with facts. The rows say nothing of the others."
                .formatted(run, has.written(), Words.count(has.packages(), "package")))
        : Optional.empty();
  }

  private static Optional<String> checkScans(
      Database database, Query query, Map<String, String> parameters) {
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
    return !readBy(database, query).isEmpty();
  }

  private static List<String> readBy(Database database, Query query) {
    return database.texts(reportSql("reads-facts"), query.sql());
  }

  private static StoreException lacking(String subject) {
    return StoreException.unusable(
        subject
            + " has no facts to ask: they come from a scan without --no-facts, and older releases stored none");
  }
}
