package typequake.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.model.RuleInfo;
import typequake.model.RunFailure;
import typequake.report.RulePage;

@Command(
    name = "explain",
    description =
        "Prints a rule's page: what breaks, an example, the fix. Bare, it lists the rules.",
    footerHeading = "%nExample:%n",
    footer = "  typequake explain strict-option-error")
final class ExplainCommand extends CommandPart implements Runnable {
  @Parameters(arity = "0..1", paramLabel = "RULE", description = "The rule's id.")
  private @Nullable String id;

  @Override
  public void run() {
    List<RuleInfo> rules = Rules.all().stream().map(Rule::info).toList();
    if (id == null) {
      out().print(RulePage.listing(rules, surroundings().style()));
      return;
    }
    String known = rules.stream().map(RuleInfo::id).collect(joining(", "));
    Rule rule =
        Rules.byId(id)
            .orElseThrow(() -> RunFailure.unusable("there is no rule " + id + ": try " + known));
    out().print(RulePage.text(rule.info(), surroundings().style()));
  }
}
