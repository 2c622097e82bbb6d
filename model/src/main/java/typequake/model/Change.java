package typequake.model;

import org.jspecify.annotations.Nullable;

/**
 * One difference between the sides of a comparison, in the package that suffers it.
 *
 * @param replay a project that shows it
 */
public record Change(
    String id,
    Depth kind,
    Location location,
    Effect effect,
    Cause origin,
    @Nullable Replay replay,
    Evidence evidence,
    Topic topic,
    @Nullable Site site) {

  /**
   * What the sides say.
   *
   * @param before the error or type on the first side; null where it compiles
   * @param after the same for the second side
   */
  public record Effect(
      Verdict verdict, @Nullable String code, @Nullable String before, @Nullable String after) {
    /** An error that one side alone reports. */
    public static Effect ofError(Side side, String code, String text) {
      return side == Side.AFTER
          ? new Effect(Verdict.BROKEN, code, null, text)
          : new Effect(Verdict.FIXED, code, text, null);
    }
  }

  /**
   * The declaration at the root of a change.
   *
   * @param text changes with an equal one are ranked together
   * @param owner the name of its package
   */
  public record Cause(String text, String owner) {}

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

  /**
   * The change of the compiler that many changes have in common.
   *
   * @param library the declaration of the compiler's library that is involved
   */
  public record Topic(String text, @Nullable String library) {}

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

  public Verdict verdict() {
    return effect.verdict();
  }

  public String cause() {
    return origin.text();
  }
}
