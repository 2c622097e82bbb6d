package typequake.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of judging one package on both sides.
 *
 * @param release set where the sides are two releases of it
 * @param errors null where they were not counted
 */
public record Comparison(
    Analysis analysis,
    List<Change> changes,
    List<Probing> probes,
    List<Refusal> removedOptions,
    @Nullable ReleaseDiff release,
    List<Patch> patches,
    @Nullable Errors errors) {
  /** How many errors a plain {@code tsc} of each side reports for the package. */
  public record Errors(int before, int after) {}

  /** A confirmed fix of a dependency, and how many sites of a project it clears. */
  public record Patch(String dependency, String version, int clears, List<FileChange> files) {}

  /**
   * An option of the package's own that only the first side takes.
   *
   * @param config the file that sets it
   * @param option its name, with its value where other values are still taken
   */
  public record Refusal(String config, String option, String code, String message) {}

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
    removedOptions = List.copyOf(removedOptions);
  }

  public Comparison with(List<Gap> more) {
    return with(
        analysis.with(more.stream().filter(gap -> !analysis.gaps().contains(gap)).toList()));
  }

  public Comparison with(Analysis other) {
    return new Comparison(other, changes, probes, removedOptions, release, patches, errors);
  }

  public static Comparison stoppedBy(Gap.Kind kind, String message) {
    return stoppedBy(List.of(Gap.of(kind, message)));
  }

  public static Comparison stoppedBy(List<Gap> gaps) {
    return new Comparison(
        Analysis.stoppedBy(gaps), List.of(), List.of(), List.of(), null, List.of(), null);
  }
}
