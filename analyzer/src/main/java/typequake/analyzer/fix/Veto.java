package typequake.analyzer.fix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;

/** Finds the fixes of a patch that may break the users of the package. */
record Veto(Copy copy, UserCheck check) {
  /** Takes the copy that has the patch. */
  Map<Fault, String> objections(Patch patch, Copy next) {
    List<UserCheck.Break> breaks = check.breaks(copy.loaded, next.loaded);
    Map<Fault, String> culprits = new HashMap<>();
    for (UserCheck.Break each : breaks) {
      List<Fault> inside =
          patch.faults().stream().filter(fault -> edits(fault, each.place())).toList();
      inside.forEach(fault -> culprits.putIfAbsent(fault, each.words()));
    }
    // A break may show in a declaration that only names the changed one.
    return breaks.isEmpty() || !culprits.isEmpty()
        ? culprits
        : culprits(patch, breaks.get(0).words(), this::objection);
  }

  /** Halves a patch that has an objection, down to each fix that brings one. */
  static Map<Fault, String> culprits(
      Patch patch, String known, Function<Patch, Optional<String>> judge) {
    Map<Fault, String> culprits = new HashMap<>();
    halve(new ArrayList<>(), patch.faults(), known, judge, culprits);
    return culprits;
  }

  private static void halve(
      List<Fault> kept,
      List<Fault> suspects,
      String known,
      Function<Patch, Optional<String>> judge,
      Map<Fault, String> culprits) {
    if (suspects.size() == 1) {
      culprits.put(suspects.get(0), known);
      return;
    }
    int middle = suspects.size() / 2;
    int expected = kept.size() + suspects.size();
    for (List<Fault> half :
        List.of(suspects.subList(0, middle), suspects.subList(middle, suspects.size()))) {
      List<Fault> tried = Stream.concat(kept.stream(), half.stream()).toList();
      (tried.size() == expected ? Optional.of(known) : judge.apply(new Patch(tried)))
          .ifPresentOrElse(
              objection -> halve(kept, half, objection, judge, culprits), () -> kept.addAll(half));
    }
  }

  private Optional<String> objection(Patch patch) {
    try (Copy partly = copy.with(copy.textsOf(patch))) {
      return check.breaks(copy.loaded, partly.loaded).stream()
          .map(UserCheck.Break::words)
          .findFirst();
    }
  }

  private static boolean edits(Fault fault, @Nullable Node place) {
    return place != null
        && fault.edits.stream()
            .anyMatch(
                edit ->
                    edit.file().equals(place.file().path())
                        && place.start() <= edit.start()
                        && edit.end() <= place.end());
  }
}
