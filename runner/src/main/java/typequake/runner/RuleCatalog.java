package typequake.runner;

import java.util.List;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.model.RuleInfo;

/** The rules of this build, for callers that only describe them. */
public final class RuleCatalog {
  private RuleCatalog() {}

  public static List<RuleInfo> all() {
    return Rules.all().stream().map(Rule::info).toList();
  }
}
