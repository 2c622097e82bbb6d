package typequake.queries;

import static typequake.queries.Resources.reportSql;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.model.Coverage;
import typequake.results.store.Database;

/** Reads the view {@code gaps}. */
public final class StoredGaps {
  private StoredGaps() {}

  /** What a gate has to know of a run. */
  public static Coverage.Tally tally(Database database, int run) {
    return tally(database, run, true);
  }

  /** The same, where a baseline may have accepted what is undecided. */
  public static Coverage.Tally tally(Database database, int run, boolean countsUndecided) {
    return database.list(reportSql("tally"), Coverage.Tally.class, run, countsUndecided).get(0);
  }

  /** The packages that have a gap which stops a gate. */
  public static Set<String> stoppedKeys(Database database, int run) {
    return new HashSet<>(
        database.texts(
            "SELECT package_key FROM gaps WHERE run_id = ? AND stops_gate AND package_key IS NOT NULL",
            run));
  }

  /** The gaps of a run as JSON has them. Cuts are left out, since they are so many. */
  public static List<Map<String, @Nullable Object>> rows(Database database, int run) {
    return database.list(
        "SELECT * EXCLUDE (run_id, package, version) FROM gaps WHERE run_id = ? AND kind <> 'cut' ORDER BY ALL",
        row -> new TreeMap<>(row.values()),
        run);
  }

  public static long cuts(Database database, int run) {
    return database.number("SELECT count(*) FROM gaps WHERE run_id = ? AND kind = 'cut'", run);
  }

  /** How many packages of a run have the time-out or the crash of an earlier one. */
  public static long notTriedAgain(Database database, int run) {
    return database.number(
        """
        SELECT count(DISTINCT package_key) FROM packages JOIN gaps USING (run_id, package_key)
        WHERE run_id = ? AND reused AND kind IN ('timeout', 'crash')
        """,
        run);
  }
}
