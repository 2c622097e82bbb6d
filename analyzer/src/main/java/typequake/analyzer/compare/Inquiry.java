package typequake.analyzer.compare;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Engine;
import typequake.compiler.external.Answer;
import typequake.compiler.external.Problem;
import typequake.results.Comparison;
import typequake.results.Replay;

/** What the checks of one package share: both sides, and all that was found so far. */
final class Inquiry implements AutoCloseable {
  final Pairing pairing;
  final Bench before;
  final Bench after;
  final Trees trees;
  final Causes causes;
  final Changes changes;
  final Deadline deadline;
  final List<Comparison.Probing> probes = new ArrayList<>();

  /** What was left out, for the package's reason. */
  final Set<String> notes = new LinkedHashSet<>();

  /** Whether so much was left out that the package is not analysed in full. */
  boolean isIncomplete;

  /** How many more scripts may be compiled alone, which costs a program on each side. */
  int replaysLeft = 60;

  Inquiry(Pairing pairing, LoadedPackage loaded, Engine engine, Memory memory, Deadline deadline) {
    this.pairing = pairing;
    this.deadline = deadline;
    before = new Bench(pairing.before(), loaded.usesNodeTypes(), memory);
    after = new Bench(pairing.after(), loaded.usesNodeTypes(), memory);
    trees = new Trees(engine);
    causes = new Causes(before, after, trees, pairing.replaced());
    changes =
        new Changes(before.closure.root(), file -> loaded.isRequiredOnly(Workspace.ROOT + file));
  }

  Bench bench(boolean isAfter) {
    return isAfter ? after : before;
  }

  void leaveOut(String what) {
    notes.add(what);
    isIncomplete = true;
  }

  /** The replay of a whole trial, in which one side reports the error. */
  Replay replay(Trial trial, Answer first, Answer second, ErrorMatch.Lone lone) {
    Problem error = lone.error();
    int others = (lone.isAfter() ? first : second).errors().size();
    return new Replay(
        trial.roots(),
        null,
        before.setup(trial.purpose(), trial.files(), first),
        after.setup(trial.purpose(), trial.files(), second),
        new Replay.Failure(lone.isAfter(), error.file(), error.line(), error.label(), others));
  }

  /** Those of the errors that their side reports in a second run too. */
  List<ErrorMatch.Lone> confirmed(Trial trial, List<ErrorMatch.Lone> lones) {
    Map<Boolean, Set<List<Object>>> again = new HashMap<>();
    List<ErrorMatch.Lone> confirmed = new ArrayList<>();
    for (ErrorMatch.Lone lone : lones) {
      Set<List<Object>> repeated =
          again.computeIfAbsent(
              lone.isAfter(),
              side ->
                  bench(side).runAgain(trial, deadline).errors().stream()
                      .map(Inquiry::identity)
                      .collect(toSet()));
      if (repeated.contains(identity(lone.error()))) {
        confirmed.add(lone);
      } else {
        leaveOut(bench(lone.isAfter()).side.name() + " reported an error in one run of two");
      }
    }
    return confirmed;
  }

  @Override
  public void close() {
    before.close();
    after.close();
  }

  private static List<Object> identity(Problem error) {
    return List.of(error.file(), error.line(), error.column(), error.code());
  }
}
