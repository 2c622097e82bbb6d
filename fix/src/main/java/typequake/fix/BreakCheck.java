package typequake.fix;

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
record BreakCheck(PackageState state, UserCheck check) {
  /** Takes the state that has the patch. */
  Map<FixableFinding, String> objections(Patch patch, PackageState next) {
    List<UserCheck.Break> breaks = check.breaks(state.loaded, next.loaded);
    Map<FixableFinding, String> culprits = new HashMap<>();
    for (UserCheck.Break each : breaks) {
      List<FixableFinding> inside =
          patch.findings().stream().filter(finding -> edits(finding, each.place())).toList();
      inside.forEach(finding -> culprits.putIfAbsent(finding, each.words()));
    }
    // A break may show in a declaration that only names the changed one.
    return breaks.isEmpty() || !culprits.isEmpty()
        ? culprits
        : culprits(patch, breaks.get(0).words(), this::objection);
  }

  /** Halves a patch that has an objection, down to each fix that brings one. */
  static Map<FixableFinding, String> culprits(
      Patch patch, String known, Function<Patch, Optional<String>> judge) {
    Map<FixableFinding, String> culprits = new HashMap<>();
    halve(new ArrayList<>(), patch.findings(), known, judge, culprits);
    return culprits;
  }

  private static void halve(
      List<FixableFinding> kept,
      List<FixableFinding> suspects,
      String known,
      Function<Patch, Optional<String>> judge,
      Map<FixableFinding, String> culprits) {
    if (suspects.size() == 1) {
      culprits.put(suspects.get(0), known);
      return;
    }
    int middle = suspects.size() / 2;
    int expected = kept.size() + suspects.size();
    for (List<FixableFinding> half :
        List.of(suspects.subList(0, middle), suspects.subList(middle, suspects.size()))) {
      List<FixableFinding> tried = Stream.concat(kept.stream(), half.stream()).toList();
      (tried.size() == expected ? Optional.of(known) : judge.apply(new Patch(tried)))
          .ifPresentOrElse(
              objection -> halve(kept, half, objection, judge, culprits), () -> kept.addAll(half));
    }
  }

  private Optional<String> objection(Patch patch) {
    try (PackageState partly = state.with(state.textsOf(patch))) {
      return check.breaks(state.loaded, partly.loaded).stream()
          .map(UserCheck.Break::words)
          .findFirst();
    }
  }

  private static boolean edits(FixableFinding finding, @Nullable Node place) {
    return place != null
        && finding.edits.stream()
            .anyMatch(
                edit ->
                    edit.file().equals(place.file().path())
                        && place.start() <= edit.start()
                        && edit.end() <= place.end());
  }
}
