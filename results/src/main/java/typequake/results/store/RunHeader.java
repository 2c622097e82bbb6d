package typequake.results.store;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import typequake.model.RuleInfo;
import typequake.model.RunInfo;

/** The rows that say what a run is: its settings, its rules and its times. */
final class RunHeader {
  private RunHeader() {}

  /** Returns the run's id, which is that of the last run if that was this one, interrupted. */
  static int begin(Database database, RunInfo run, Instant now) {
    database.execute("BEGIN");
    int last = (int) database.number("SELECT max(id) FROM stored_runs");
    int id = last + 1;
    if (resumes(database, last, run)) {
      id = last;
      unlink(database, id);
    }
    RunInfo.Sides sides = run.sides();

    database.update(
        """
        INSERT INTO stored_runs (id, kind, started_at, compiler, options, tool_version, quick,
          corpus, selection, as_of, shard, shards, has_dependents, downloads_source)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
        """,
        id,
        run.kind(),
        utc(now),
        run.compiler(),
        run.options(),
        run.toolVersion(),
        run.quick(),
        run.corpus());
    if (sides != null) {
      database.update(
          "UPDATE stored_runs SET side_before = ?, side_after = ?, compiler_before = ?, varied = ?, turned_on = ? WHERE id = ?",
          sides.before(),
          sides.after(),
          sides.compilerBefore(),
          sides.varied(),
          sides.turnedOn(),
          id);
    }
    addRules(database, id, run.rules());
    database.execute("COMMIT");
    return id;
  }

  static void finish(Database database, int id, Instant now) {
    if (database.number("SELECT count(*) FROM stored_changes WHERE declaration IS NULL") > 0) {
      database.execute(Schema.resource("link-changes.sql"));
    }
    database.update("UPDATE stored_runs SET finished_at = ? WHERE id = ?", utc(now), id);
  }

  private static boolean resumes(Database database, int id, RunInfo run) {
    RunInfo.Sides sides = run.sides();
    return database.number(
            """
            SELECT count(*) FROM stored_runs
            WHERE id = ? AND finished_at IS NULL AND compiler = ? AND options = ? AND corpus = ?
              AND coalesce(side_before, '') = ? AND coalesce(side_after, '') = ?
                AND as_of IS NOT DISTINCT FROM ?::DATE AND quick = ? AND kind = ?
            """,
            id,
            run.compiler(),
            run.options(),
            run.corpus().words(),
            sides == null ? "" : sides.before(),
            sides == null ? "" : sides.after(),
            run.corpus().asOf(),
            run.quick(),
            run.kind())
        > 0;
  }

  /** The analyses stay. The sources may have changed since, so they are linked again by key. */
  private static void unlink(Database database, int id) {
    database.update("DELETE FROM stored_runs WHERE id = ?", id);
    for (String table :
        database.texts(
            "SELECT table_name FROM duckdb_columns() SEMI JOIN duckdb_tables() USING (table_oid) WHERE column_name = 'run_id'")) {
      database.update("DELETE FROM " + table + " WHERE run_id = ?", id);
    }
  }

  private static void addRules(Database database, int id, List<RuleInfo> rules) {
    if (rules.isEmpty()) {
      return;
    }
    // One statement for all rules: each costs a few milliseconds of a short scan.
    Object[] values = rules.stream().flatMap(rule -> Stream.<Object>of(rule, id)).toArray();
    String rows = String.join(", ", Collections.nCopies(rules.size(), "(?, ?, ?, ?, ?, ?, ?)"));
    database.update("DELETE FROM stored_rules WHERE last_run_id = ?", id);
    database.update(
        "INSERT INTO stored_rules (id, family, severity, summary, version, page, last_run_id) VALUES "
            + rows,
        values);
    database.update(
        "INSERT INTO stored_run_rules SELECT last_run_id, id, version FROM stored_rules WHERE last_run_id = ?",
        id);
    database.update(
        """
        DELETE FROM stored_rules WHERE last_run_id < $1
          AND (id, version) IN (SELECT (rule, rule_version) FROM stored_run_rules WHERE run_id = $1)
        """,
        id);
  }

  private static LocalDateTime utc(Instant instant) {
    return LocalDateTime.ofInstant(instant.truncatedTo(ChronoUnit.MILLIS), ZoneOffset.UTC);
  }
}
