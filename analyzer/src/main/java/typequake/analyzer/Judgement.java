package typequake.analyzer;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Verdict;
import typequake.compiler.Diagnostic;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;

/**
 * A rule's verdict on one place.
 *
 * @param quoted the scripts and the README that its reproduction holds
 */
public record Judgement(Rule rule, Unit unit, Verdict verdict, Set<String> quoted) {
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

  /** The places of the errors in the package's own files that it is proven to report or explain. */
  List<String> errors() {
    Diagnostic error = verdict.error();
    if (error == null
        || verdict.outcome() != Verdict.Outcome.PROVEN
        || severity() == Severity.NOTE) {
      return List.of();
    }
    return Stream.concat(
            Stream.of(error)
                .filter(own -> unit.workspace().owns(own.file()))
                .map(own -> own.file() + ":" + own.start()),
            verdict.candidate().explained().stream()
                .map(Syntax::shown)
                .map(node -> node.file().path() + ":" + node.start()))
        .map(Workspace::portable)
        .toList();
  }

  public Severity severity() {
    return verdict.candidate().isMinor() ? Severity.NOTE : rule.info().severity();
  }
}
