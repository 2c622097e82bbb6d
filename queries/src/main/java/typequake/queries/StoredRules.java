package typequake.queries;

import static typequake.queries.Resources.reportSql;

import java.util.List;
import typequake.model.RuleInfo;
import typequake.results.store.Database;

/** Reads the rules of a run, and where they broke down. */
public final class StoredRules {
  /** A rule that did not finish on a package. */
  public record Failure(String packageKey, String packageLabel, String rule, String reason) {
    /** In words, as a failure of these rules. */
    public String describe(String rules) {
      return packageLabel + ": " + rules + " did not finish: " + reason;
    }
  }

  private StoredRules() {}

  /** Each rule in the version that ran, by id. */
  public static List<RuleInfo> of(Database database, int run) {
    return database.list(reportSql("rules"), RuleInfo.class, run);
  }

  public static List<Failure> failures(Database database, int run) {
    return database.list(reportSql("rule-failures"), Failure.class, run);
  }
}
