package typequake.analyzer.fix;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;

/** Finds the fixes of a patch that break the users of the package. */
record Veto(Copy copy, UserCheck check, UnaryOperator<String> wording) {
  /** Takes the copy that has the patch. */
  Map<Fault, String> objections(Patch patch, Copy next) {
    List<UserCheck.Break> breaks = check.breaks(copy.loaded, next.loaded);
    Map<Fault, String> culprits = new HashMap<>();
    for (UserCheck.Break each : breaks) {
      List<Fault> inside =
          patch.faults().stream().filter(fault -> edits(fault, each.place())).toList();
      inside.forEach(fault -> culprits.putIfAbsent(fault, describe(each)));
    }
    return breaks.isEmpty() || !culprits.isEmpty() ? culprits : bisect(patch, breaks.get(0));
  }

  /** For a break that shows in a declaration which only names the changed one. */
  private Map<Fault, String> bisect(Patch patch, UserCheck.Break known) {
    int safe = 0;
    int breaking = patch.faults().size();
    UserCheck.Break first = known;
    while (breaking - safe > 1) {
      int middle = (safe + breaking) / 2;
      try (Copy partly = copy.with(patch.first(middle))) {
        List<UserCheck.Break> breaks = check.breaks(copy.loaded, partly.loaded);
        if (breaks.isEmpty()) {
          safe = middle;
        } else {
          breaking = middle;
          first = breaks.get(0);
        }
      }
    }
    return Map.of(patch.faults().get(breaking - 1), describe(first));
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

  private String describe(UserCheck.Break each) {
    return wording.apply(each.words());
  }
}
