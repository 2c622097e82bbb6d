package typequake.model;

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
    Topic topic,
    @Nullable Site site) {

  /**
   * Where the error is, in code that people wrote.
   *
   * @param file from the project's folder
   * @param text its line
   */
  public record Site(String project, String file, int line, int col, String text) {
    private static final int LONGEST_TEXT = 300;

    public Site {
      text =
          text.codePoints()
              .limit(LONGEST_TEXT)
              .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
              .toString();
    }
  }

  /** With no site. */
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
      @Nullable Replay replay,
      Evidence evidence,
      Topic topic) {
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
        evidence,
        topic,
        null);
  }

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
