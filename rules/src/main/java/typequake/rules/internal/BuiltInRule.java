package typequake.rules.internal;

import typequake.analyzer.rules.Rule;
import typequake.compiler.Checker;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;

/** A rule that finds nothing in plain members, unless it says otherwise. */
public abstract class BuiltInRule extends Rule {
  protected BuiltInRule(String id, String family, Severity severity, String summary) {
    super(id, family, severity, summary);
  }

  @Override
  public boolean seeks(Node declaration, Checker checker) {
    return false;
  }
}
