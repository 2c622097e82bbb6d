package typequake.analyzer.rules;

import java.util.List;
import java.util.Optional;

/** The list of all rules. */
public final class Rules {
  private static final List<Rule> ALL = List.of(new StrictOptionError());

  private Rules() {}

  public static List<Rule> all() {
    return ALL;
  }

  public static Optional<Rule> byId(String id) {
    return ALL.stream().filter(rule -> rule.info().id().equals(id)).findFirst();
  }
}
