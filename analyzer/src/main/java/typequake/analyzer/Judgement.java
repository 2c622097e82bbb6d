package typequake.analyzer;

import typequake.analyzer.load.Unit;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.witness.Verdict;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;

/** A rule's verdict on one place. */
public record Judgement(Rule rule, Unit unit, Verdict verdict) {
  public Node place() {
    return verdict.candidate().place();
  }

  public boolean isSilenced() {
    return rule.ignores(unit.workspace().relative(place().file().path()))
        || IgnoreComments.silence(place(), rule.info().id())
        || IgnoreComments.silence(verdict.candidate().shown(), rule.info().id());
  }

  public boolean isRefuted() {
    return verdict.outcome() == Verdict.Outcome.REFUTED;
  }

  public Severity severity() {
    return verdict.candidate().isMinor() ? Severity.NOTE : rule.info().severity();
  }
}
