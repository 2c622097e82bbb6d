package typequake.results;

import org.jspecify.annotations.Nullable;

/**
 * One difference between the sides of a comparison, in the package that suffers it.
 *
 * @param cause names the declaration at the root; changes with equal text are ranked together
 * @param causePackage the name of the package that owns that declaration
 * @param before the error or type on the first side; null where it compiles
 * @param after the same for the second side
 * @param replay a project that shows it
 */
public record Change(
    String id,
    Depth kind,
    Verdict verdict,
    Location location,
    @Nullable String code,
    String cause,
    String causePackage,
    @Nullable String before,
    @Nullable String after,
    @Nullable Replay replay) {

  /** Where the difference shows. */
  public enum Depth implements Labelled {
    DECLARATION,
    CONSUMER,
    MEANING
  }

  /** Which way it goes. */
  public enum Verdict implements Labelled {
    BROKEN,
    FIXED,
    CHANGED
  }
}
