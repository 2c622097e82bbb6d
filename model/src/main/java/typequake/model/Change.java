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
  private static final int LONGEST_TEXT = 300;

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
   * What is at the root of a change.
   *
   * @param text changes with an equal one are ranked together
   * @param owner the name of its package
   * @param line the one that brings the change in; null if no single line does
   * @param traced the declaration that the error leads to. Ids are made from it, so they stay the
   *     same where something behind it is blamed
   */
  public record Cause(String text, String owner, @Nullable Line line, String traced) {
    public Cause(String text, String owner) {
      this(text, owner, null, text);
    }
  }

  /**
   * A line of code.
   *
   * @param file starts with the name of its package, unless it is of the compiler's library
   */
  public record Line(String file, int line, @Nullable String text) {
    public Line {
      text = text == null ? null : cut(text.strip());
    }
  }

  /**
   * Where the error is, in code that people wrote.
   *
   * @param file from the project's folder
   * @param text its line
   */
  public record Site(String project, String file, int line, int col, String text) {
    public Site {
      text = cut(text);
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

  /** A line of code, as far as it is stored. */
  static String cut(String line) {
    return line.codePoints()
        .limit(LONGEST_TEXT)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  public Change with(Cause other) {
    return new Change(id, kind, location, effect, other, replay, evidence, topic, site);
  }

  public Verdict verdict() {
    return effect.verdict();
  }

  public String cause() {
    return origin.text();
  }
}
