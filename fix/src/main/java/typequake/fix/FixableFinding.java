package typequake.fix;

import java.util.List;
import typequake.analyzer.Judgement;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Edit;
import typequake.analyzer.witness.Verdict;
import typequake.compiler.syntax.Node;

/** A finding in one state of a package. Two are equal only if they are the same. */
final class FixableFinding {
  final Judgement judgement;
  final String rule;
  final String file;
  final String symbol;
  final int start;

  /** Where a scan points: at a declaration's name. */
  final int shownAt;

  final List<Edit> edits;

  FixableFinding(Judgement judgement) {
    this.judgement = judgement;
    Node place = judgement.place();
    rule = judgement.rule().info().id();
    file = place.file().path();
    symbol = Syntax.symbolOf(place);
    start = place.start();
    shownAt = Syntax.shown(place).start();
    edits = judgement.verdict().candidate().edits().stream().distinct().toList();
  }

  boolean isProven() {
    return judgement.verdict().outcome() == Verdict.Outcome.PROVEN;
  }

  boolean isMechanical() {
    return judgement.verdict().candidate().isMechanical();
  }
}
