package typequake.queries;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.model.Coverage;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Reads the view {@code gaps}. */
public final class StoredGaps {
  private StoredGaps() {}

  /** What a gate has to know of a run. */
  public static Coverage.Tally tally(Database database, int run) {
    return tally(database, run, true);
  }

  /** The same, where a baseline may have accepted what is undecided. */
  public static Coverage.Tally tally(Database database, int run, boolean countsUndecided) {
    return database
        .list(
            """
        SELECT
          greatest((SELECT count(*) FROM packages WHERE run_id = $1), planned) AS packages,
          (SELECT count(*) FROM packages WHERE run_id = $1 AND status IN ('analysed', 'incomplete')
            -- In these the compilers, or the rules, judged nothing.
            AND package_key NOT IN (
              SELECT package_key FROM support WHERE run_id = $1 GROUP BY ALL HAVING NOT bool_or(result IN ('passes', 'fails'))
              UNION SELECT package_key FROM rule_results WHERE run_id = $1 GROUP BY ALL
                HAVING count(failure) = count(*) AND sum(proven + undecided + refuted) = 0
                  AND bool_and((package_key, rule) IN (SELECT (package_key, rule) FROM gaps WHERE run_id = $1 AND kind = 'rule-failed'))
            )) AS checked,
          (SELECT count(DISTINCT package_key) FROM gaps WHERE run_id = $1 AND stops_gate AND ($2 OR kind <> 'undecided')) AS stopped,
          finished_at IS NOT NULL AS finished,
          shards > 1 AS is_shard
        FROM runs WHERE id = $1
        """,
            row ->
                new Coverage.Tally(
                    row.number("packages"),
                    row.number("checked"),
                    row.number("stopped"),
                    row.flag("finished"),
                    row.flag("is_shard")),
            run,
            countsUndecided)
        .get(0);
  }

  /** The packages that have a gap which stops a gate. */
  public static Set<String> stoppedKeys(Database database, int run) {
    return new HashSet<>(
        database.list(
            "SELECT DISTINCT package_key FROM gaps WHERE run_id = ? AND stops_gate AND package_key IS NOT NULL",
            row -> row.text("package_key"),
            run));
  }

  /** Each by its columns, for JSON. Cuts are only counted there, since they are so many. */
  public static List<Map<String, @Nullable Object>> rows(Database database, int run) {
    return database.list(
        "SELECT * EXCLUDE (run_id, package, version) FROM gaps WHERE run_id = ? AND kind <> 'cut' ORDER BY ALL",
        Row::values,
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
