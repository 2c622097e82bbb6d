package typequake.fix;

import java.util.ArrayList;
import java.util.List;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.LoadedPackage;
import typequake.compare.release.ReleaseChange;
import typequake.compare.release.SurfaceDiff;
import typequake.model.ApiChange;
import typequake.model.Coverage;

/** What {@code release} would prove against the fixed package, and then what it cannot clear. */
final class ReleaseBreaks implements UserCheck {
  private static final String DOUBT = "it is not shown safe for users: ";
  private static final String ADVICE = ". To apply it all the same, name its rule with --rule";

  @Override
  public List<Break> breaks(LoadedPackage before, LoadedPackage after) {
    Cuts cuts = new Cuts();
    List<Break> breaks = new ArrayList<>();
    List<ReleaseChange> found = cuts.of(() -> SurfaceDiff.compare(before, after));
    for (ApiChange.Effect effect : List.of(ApiChange.Effect.BROKEN, ApiChange.Effect.UNDECIDED)) {
      String lead = effect == ApiChange.Effect.BROKEN ? "it would break users: " : DOUBT;
      for (ReleaseChange each : found) {
        ApiChange change = each.change();
        if (change.effect() == effect) {
          breaks.add(
              new Break(each.place(), lead + change.name() + ": " + change.summary() + ADVICE));
        }
      }
    }
    cuts.gaps().stream()
        .filter(Coverage::stopsGate)
        .forEach(gap -> breaks.add(new Break(null, DOUBT + gap.message() + ADVICE)));
    return breaks;
  }
}
