package typequake.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import typequake.model.RuleInfo;
import typequake.report.RulePage;
import typequake.runner.RuleCatalog;

@Command(
    name = "explain",
    description =
        "Prints a rule's page: what breaks, an example, the fix. Bare, it lists the rules.",
    footerHeading = "%nExample:%n",
    footer = "  typequake explain strict-option-error")
final class ExplainCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(arity = "0..1", paramLabel = "RULE", description = "The rule's id.")
  private @Nullable String id;

  @Override
  public void run() {
    List<RuleInfo> rules = RuleCatalog.all();
    spec.commandLine()
        .getOut()
        .print(
            id == null
                ? RulePage.listing(rules, OutputStyle.current())
                : RulePage.text(find(rules), OutputStyle.current()));
  }

  private RuleInfo find(List<RuleInfo> rules) {
    for (RuleInfo rule : rules) {
      if (rule.id().equals(id)) {
        return rule;
      }
    }
    String known = rules.stream().map(RuleInfo::id).collect(joining(", "));
    throw new ParameterException(spec.commandLine(), "there is no rule " + id + ": try " + known);
  }
}
