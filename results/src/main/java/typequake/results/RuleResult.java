package typequake.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one rule found in one package.
 *
 * @param refuted candidates that the compiler cleared
 * @param silenced candidates under an ignore comment
 * @param failure why the rule did not finish; then its findings may be too few
 */
public record RuleResult(
    String rule,
    String version,
    List<Finding> findings,
    int refuted,
    int silenced,
    @Nullable String failure) {
  public RuleResult {
    findings = List.copyOf(findings);
  }
}
