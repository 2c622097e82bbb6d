package typequake.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of checking one closure.
 *
 * @param reason why the status is not {@code analysed}, or what was skipped
 * @param usedNodeTypes whether {@code @types/node} had to be supplied
 * @param rules one for each rule asked for; empty where the package could not be loaded
 */
public record Analysis(
    Status status,
    @Nullable String reason,
    boolean usedNodeTypes,
    Extent extent,
    List<RuleResult> rules) {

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
  }

  /** A package on which no rule could run. */
  public static Analysis unchecked(Status status, String reason) {
    return new Analysis(status, reason, false, Extent.NONE, List.of());
  }
}
