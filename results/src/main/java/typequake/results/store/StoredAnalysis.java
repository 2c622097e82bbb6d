package typequake.results.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.model.RuleInfo;
import typequake.model.Status;

/**
 * What a run needs to know of a stored analysis in order to link to it.
 *
 * @param results by rule id
 */
record StoredAnalysis(long id, Status status, boolean hasFacts, Map<String, Result> results) {

  /** A row of {@code stored_rule_results}. */
  record Result(
      String ruleVersion,
      long resultId,
      int proven,
      int undecided,
      int refuted,
      int silenced,
      @Nullable String failure) {
    Result {
      // A large store has hundreds of thousands of results, and few versions.
      ruleVersion = ruleVersion.intern();
    }
  }

  /** The newest analysis of each key, as far as {@code reuse} allows it. */
  static Map<String, StoredAnalysis> byKey(Database database, Reuse reuse) {
    Map<String, StoredAnalysis> byKey = new HashMap<>();
    if (reuse == Reuse.NOTHING) {
      return byKey;
    }
    Map<Long, StoredAnalysis> byId = new HashMap<>();
    database.forEach(
        """
        SELECT analysis_key, max(id) AS id, arg_max(status, id) AS status, arg_max(has_facts, id) AS has_facts
        FROM stored_analyses WHERE analysis_key IS NOT NULL GROUP BY analysis_key
        """,
        row -> {
          Status status = row.label("status", Status.class);
          if (reuse == Reuse.EVERYTHING || (status != Status.TIMEOUT && status != Status.FAILED)) {
            var analysis =
                new StoredAnalysis(
                    row.number("id"), status, row.flag("has_facts"), new HashMap<>());
            byKey.put(row.text("analysis_key"), analysis);
            byId.put(analysis.id(), analysis);
          }
        });
    database.forEach(
        """
        SELECT * FROM stored_rule_results
        WHERE analysis_id IN (SELECT max(id) FROM stored_analyses GROUP BY analysis_key)
        """,
        row -> {
          StoredAnalysis analysis = byId.get(row.number("analysis_id"));
          Result result = row.as(Result.class);
          if (analysis != null
              && (result.failure() == null || analysis.status() == Status.TIMEOUT)) {
            analysis.results().put(row.text("rule").intern(), result);
          }
        });
    return byKey;
  }

  /** Those of {@code rules} that would have to run to complete this analysis. */
  List<RuleInfo> missing(List<RuleInfo> rules) {
    if (!status.isChecked()) {
      return List.of();
    }
    return rules.stream().filter(rule -> !covers(rule)).toList();
  }

  private boolean covers(RuleInfo rule) {
    Result result = results.get(rule.id());
    return result != null && result.ruleVersion().equals(rule.version());
  }
}
