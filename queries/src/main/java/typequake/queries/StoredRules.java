package typequake.queries;

import java.util.List;
import typequake.model.RuleInfo;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Reads the rules of a run, and where they broke down. */
public final class StoredRules {
  /** A rule that did not finish on a package. */
  public record Failure(String packageKey, String packageLabel, String rule, String reason) {}

  private StoredRules() {}

  /** Each rule in the version that ran, by id. */
  public static List<RuleInfo> of(Database database, int run) {
    return database.list(
        """
        SELECT r.* FROM stored_rules r
        JOIN run_rules u ON u.rule = r.id AND u.rule_version = r.version
        WHERE u.run_id = ? ORDER BY r.id
        """,
        Row::rule,
        run);
  }

  public static List<Failure> failures(Database database, int run) {
    return database.list(
        """
        FROM rule_results WHERE run_id = ? AND failure IS NOT NULL
        ORDER BY package, version, rule
        """,
        row ->
            new Failure(
                row.text("package_key"),
                row.text("package") + "@" + row.text("version"),
                row.text("rule"),
                row.text("failure")),
        run);
  }
}
