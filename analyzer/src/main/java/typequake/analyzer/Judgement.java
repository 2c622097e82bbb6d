package typequake.analyzer;

import typequake.analyzer.load.Unit;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.witness.Verdict;
import typequake.compiler.syntax.Node;

/** A rule's verdict on one place. */
record Judgement(Rule rule, Unit unit, Verdict verdict) {
  Node place() {
    return verdict.candidate().place();
  }

  boolean isRefuted() {
    return verdict.outcome() == Verdict.Outcome.REFUTED;
  }
}
