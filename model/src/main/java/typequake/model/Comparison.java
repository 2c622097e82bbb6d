package typequake.model;

import java.util.List;
import java.util.function.UnaryOperator;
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
    Repairs repairs,
    @Nullable Errors errors) {
  /** How many errors a plain {@code tsc} of each side reports for the package. */
  public record Errors(int before, int after) {}

  /** What can be done about the sites of a project. A workspace's patches hang on one project. */
  public record Repairs(List<Patch> patches, List<Remedy> remedies) {
    public static final Repairs NONE = new Repairs(List.of(), List.of());
  }

  /**
   * Confirmed edits of UTF-8 files.
   *
   * @param dependency null for the user's own files, whose paths are absolute
   * @param clears how many sites of the workspace it clears alone
   */
  public record Patch(@Nullable Dependency dependency, int clears, List<FileChange> files) {
    /** The name of the patch of the user's own files. */
    public static final String OWN = "project.patch";
  }

  /**
   * An installed package.
   *
   * @param name that in its manifest
   * @param places its folders from the install's root, such as {@code
   *     node_modules/a/node_modules/b}
   */
  public record Dependency(String name, String version, List<String> places) {
    /** One of them lies at the root of an install. */
    public static final List<String> LOCKFILES =
        List.of(
            "package-lock.json", "npm-shrinkwrap.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock");
  }

  /**
   * What becomes of a site.
   *
   * @param patch what clears it: {@link Patch#OWN}, a dependency's name, or several joined by ", "
   * @param advice why there is no patch, or what to change by hand
   */
  public record Remedy(String changeId, @Nullable String patch, @Nullable String advice) {}

  /**
   * An option of the package's own that only the first side takes.
   *
   * @param config the file that sets it
   * @param option its name, with its value where other values are still taken
   * @param isPatched whether {@link Patch#OWN} mends it
   */
  public record Refusal(
      String config, String option, String code, String message, boolean isPatched) {}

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
    return new Comparison(other, changes, probes, removedOptions, release, repairs, errors);
  }

  public Comparison changing(UnaryOperator<Change> edit) {
    List<Change> edited = changes.stream().map(edit).toList();
    return new Comparison(analysis, edited, probes, removedOptions, release, repairs, errors);
  }

  public Comparison with(Repairs other) {
    return new Comparison(analysis, changes, probes, removedOptions, release, other, errors);
  }

  public static Comparison stoppedBy(Gap.Kind kind, String message) {
    return stoppedBy(List.of(Gap.of(kind, message)));
  }

  public static Comparison stoppedBy(List<Gap> gaps) {
    return new Comparison(
        Analysis.stoppedBy(gaps), List.of(), List.of(), List.of(), null, Repairs.NONE, null);
  }
}
