package typequake.runner;

import static java.util.stream.Collectors.joining;

import java.util.List;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.analyzer.rules.Tuning;
import typequake.model.RunFailure;
import typequake.results.Severity;

/**
 * The rules and the findings that a user cares about.
 *
 * @param only none means all
 */
public record RuleChoice(List<String> only, List<String> skipped, Severity mildest, Tuning tuning) {
  public static final RuleChoice ALL =
      new RuleChoice(List.of(), List.of(), Severity.NOTE, Tuning.NONE);

  public RuleChoice {
    only = List.copyOf(only);
    skipped = List.copyOf(skipped);
  }

  /**
   * The chosen rules; never none.
   *
   * @throws RunFailure if an id is unknown, or no rule is left
   */
  List<Rule> rules() {
    requireKnown(only, "");
    requireKnown(skipped, "");
    List<Rule> rules =
        Rules.all().stream()
            .filter(rule -> only.isEmpty() || only.contains(rule.info().id()))
            .filter(rule -> !skipped.contains(rule.info().id()))
            .map(rule -> tuning.applyTo(rule, mildest == Severity.NOTE))
            .filter(rule -> rule.info().severity().isAtLeast(mildest))
            .toList();
    if (rules.isEmpty()) {
      throw RunFailure.unusable(
          "no rule is left to run: each chosen one is skipped, or below the minimum severity");
    }
    return rules;
  }

  /** {@code where} opens the message. */
  static void requireKnown(List<String> ids, String where) {
    for (String id : ids) {
      if (Rules.byId(id).isEmpty()) {
        String known = Rules.all().stream().map(rule -> rule.info().id()).collect(joining(", "));
        throw RunFailure.unusable(where + "there is no rule '" + id + "'. The rules are: " + known);
      }
    }
  }
}
