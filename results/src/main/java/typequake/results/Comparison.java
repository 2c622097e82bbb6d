package typequake.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of judging one package on both sides. */
public record Comparison(Analysis analysis, List<Change> changes, List<Probing> probes) {

  /**
   * How far the meaning of one export was probed.
   *
   * @param compared the uses whose types both sides gave
   * @param reason why there are none, or fewer than planned
   */
  public record Probing(Location location, int compared, @Nullable String reason) {}

  public Comparison {
    changes = List.copyOf(changes);
    probes = List.copyOf(probes);
  }

  public static Comparison unchecked(Status status, String reason) {
    return new Comparison(Analysis.unchecked(status, reason), List.of(), List.of());
  }
}
