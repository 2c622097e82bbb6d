package typequake.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one rule found in one package.
 *
 * @param refuted candidates that the compiler cleared
 * @param silenced candidates under an ignore comment
 * @param gaps what it left out
 */
public record RuleResult(
    String rule,
    String version,
    List<Finding> findings,
    int refuted,
    int silenced,
    List<Gap> gaps) {
  public RuleResult {
    findings = List.copyOf(findings);
    gaps = List.copyOf(gaps);
  }

  /** Why the rule did not finish; then its findings may be too few. */
  public @Nullable String failure() {
    return Coverage.reason(gaps);
  }

  public static RuleResult of(
      RuleInfo rule, List<Finding> findings, int refuted, int silenced, List<Gap> gaps) {
    return new RuleResult(rule.id(), rule.version(), findings, refuted, silenced, gaps);
  }
}
