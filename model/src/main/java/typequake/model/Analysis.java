package typequake.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of checking one closure.
 *
 * @param usedNodeTypes whether {@code @types/node} had to be supplied
 * @param rules one for each rule asked for; empty where the package could not be loaded
 * @param gaps those of the package; each rule has its own. The status and the reason follow from
 *     them
 * @param facts null unless they were asked for and gathered
 */
public record Analysis(
    boolean usedNodeTypes,
    Extent extent,
    List<RuleResult> rules,
    List<Gap> gaps,
    @Nullable Facts facts) {

  /**
   * How much was checked, in the package's own files.
   *
   * @param declarations named declarations and members
   * @param typeErrors the compiler's errors under the base options
   */
  public record Extent(int entryPoints, int files, int lines, int declarations, int typeErrors) {
    public static final Extent NONE = new Extent(0, 0, 0, 0, 0);
  }

  public Analysis {
    rules = List.copyOf(rules);
    gaps = List.copyOf(gaps);
  }

  public static Analysis of(
      List<Gap> gaps, boolean usedNodeTypes, Extent extent, List<RuleResult> rules) {
    return new Analysis(usedNodeTypes, extent, rules, gaps, null);
  }

  /** A package that these gaps keep from being checked at all. */
  public static Analysis stoppedBy(List<Gap> gaps) {
    return of(gaps, false, Extent.NONE, List.of());
  }

  public static Analysis stoppedBy(Gap.Kind kind, String message) {
    return stoppedBy(List.of(Gap.of(kind, message)));
  }

  public Status status() {
    return Coverage.status(gaps);
  }

  /** Why the status is not {@code analysed}, or what was skipped. */
  public @Nullable String reason() {
    return Coverage.reason(gaps);
  }

  /** Whether the compiler hung or crashed on the tests or the examples, after all else was done. */
  public boolean lostUsages() {
    return facts != null && facts.usages() == null;
  }

  public Analysis with(List<Gap> more) {
    return of(Stream.concat(gaps.stream(), more.stream()).toList(), usedNodeTypes, extent, rules)
        .withFacts(facts);
  }

  public Analysis withFacts(@Nullable Facts gathered) {
    return new Analysis(usedNodeTypes, extent, rules, gaps, gathered);
  }
}
