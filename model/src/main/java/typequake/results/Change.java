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
    @Nullable Replay replay,
    Evidence evidence,
    Topic topic) {

  /**
   * The change of the compiler that many changes have in common.
   *
   * @param library the declaration of the compiler's library that is involved
   */
  public record Topic(String text, @Nullable String library) {}

  /** With the least evidence that its kind can have. */
  public Change(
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
    this(
        id,
        kind,
        verdict,
        location,
        code,
        cause,
        causePackage,
        before,
        after,
        replay,
        kind == Depth.DECLARATION ? Evidence.DECLARATIONS : Evidence.GENERATED,
        new Topic(code == null ? cause : code, null));
  }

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
