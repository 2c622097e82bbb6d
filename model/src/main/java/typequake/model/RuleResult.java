package typequake.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one rule found in one package.
 *
 * @param refuted candidates that the compiler cleared
 * @param silenced candidates under an ignore comment
 * @param failure why the rule did not finish; then its findings may be too few
 * @param gaps what it left out. The failure follows from them
 */
public record RuleResult(
    String rule,
    String version,
    List<Finding> findings,
    int refuted,
    int silenced,
    @Nullable String failure,
    List<Gap> gaps) {
  public RuleResult {
    findings = List.copyOf(findings);
    gaps = List.copyOf(gaps);
  }

  public RuleResult(
      String rule,
      String version,
      List<Finding> findings,
      int refuted,
      int silenced,
      @Nullable String failure) {
    this(
        rule,
        version,
        findings,
        refuted,
        silenced,
        failure,
        failure == null ? List.of() : List.of(Gap.inPart(Gap.Kind.RULE_FAILED, failure)));
  }

  public static RuleResult of(
      RuleInfo rule, List<Finding> findings, int refuted, int silenced, List<Gap> gaps) {
    return new RuleResult(
        rule.id(), rule.version(), findings, refuted, silenced, Coverage.reason(gaps), gaps);
  }
}
