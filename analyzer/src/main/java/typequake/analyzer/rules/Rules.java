package typequake.analyzer.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The rules on the class path: those of typequake, and any that others add. */
public final class Rules {
  private static @Nullable List<Rule> all;

  private Rules() {}

  /**
   * In the order of the class path.
   *
   * @throws IllegalStateException if one cannot be loaded, or two have the same id
   */
  public static synchronized List<Rule> all() {
    if (all == null) {
      all = load();
    }
    return all;
  }

  public static Optional<Rule> byId(String id) {
    return all().stream().filter(rule -> rule.info().id().equals(id)).findFirst();
  }

  private static List<Rule> load() {
    Map<String, Rule> byId = new LinkedHashMap<>();
    try {
      for (Rule rule : ServiceLoader.load(Rule.class, Rule.class.getClassLoader())) {
        if (byId.put(rule.info().id(), rule) != null) {
          throw new IllegalStateException("two rules have the id " + rule.info().id());
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new IllegalStateException("a rule cannot be loaded: " + e.getMessage(), e);
    }
    return List.copyOf(byId.values());
  }
}
