package typequake.compare.project;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;
import typequake.compiler.syntax.Node;

/** Gives changed declarations the other side's text, to see which of them decides an error. */
final class Reversals {
  private record Trial(List<Node> reverted, String file) {}

  private final ProjectView view;
  private final Drift drift;
  private final List<Node> decisive = new ArrayList<>();
  private final Map<Trial, Set<String>> errors = new HashMap<>();

  Reversals(ProjectView view, Drift drift) {
    this.view = view;
    this.drift = drift;
  }

  /** One that takes the error away alone. Takes the nearest first. */
  Optional<Node> decisive(Diagnostic error, List<Node> changed) {
    Predicate<List<Node>> clears = nodes -> clears(nodes, error);
    if (changed.size() < 2
        || view.inEngine(error).isEmpty()
        || drift.hasChanged(error.file())
        || !Budget.REVERSALS.allows(errors.size())) {
      return Optional.empty();
    }
    // The errors of one upgrade have few causes.
    Optional<Node> known =
        changed.stream()
            .filter(each -> decisive.contains(each) && clears.test(List.of(each)))
            .findFirst();
    if (known.isPresent()) {
      return known;
    }
    // The error goes with the first `high`, if there are as many, and stays with fewer than `low`.
    int low = 1;
    int high = changed.size() + 1;
    for (int cut = 1; low < high; cut = high > changed.size() ? changed.size() : (low + high) / 2) {
      if (clears.test(changed.subList(0, cut))) {
        high = cut;
      } else {
        low = cut + 1;
      }
    }
    Optional<Node> found =
        changed.stream().skip(high - 1L).findFirst().filter(each -> clears.test(List.of(each)));
    found.ifPresent(decisive::add);
    return found;
  }

  /** A text that does not fit its new place may move the error, which then is not cleared. */
  private boolean clears(List<Node> reverted, Diagnostic error) {
    Set<String> left = errors.computeIfAbsent(new Trial(reverted, error.file()), this::run);
    return !left.contains(placeOf(error))
        && placesOf(view.errorsIn(List.of(error.file()))).containsAll(left);
  }

  private Set<String> run(Trial trial) {
    List<Edit> edits =
        trial.reverted.stream()
            .filter(
                each ->
                    trial.reverted.stream()
                        .noneMatch(outer -> !outer.equals(each) && outer.contains(each)))
            .flatMap(each -> drift.reversal(each).stream())
            .toList();
    try (Program program =
        view.with(Edit.apply(edits, path -> view.capture.text(ProjectView.inTree(path))))) {
      return placesOf(program.typeErrors(List.of(Workspace.ROOT + trial.file)));
    }
  }

  private static Set<String> placesOf(List<Diagnostic> errors) {
    return errors.stream().map(Reversals::placeOf).collect(Collectors.toSet());
  }

  private static String placeOf(Diagnostic error) {
    return error.line() + ":" + error.column();
  }
}
