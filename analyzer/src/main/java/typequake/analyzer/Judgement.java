package typequake.analyzer;

import typequake.compiler.syntax.Node;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.load.Unit;
import typequake.analyzer.witness.Verdict;

/** A rule's verdict on one place. */
record Judgement(Rule rule, Unit unit, Verdict verdict) {
  Node place() {
    return verdict.candidate().place();
  }

  boolean isRefuted() {
    return verdict.outcome() == Verdict.Outcome.REFUTED;
  }
}
