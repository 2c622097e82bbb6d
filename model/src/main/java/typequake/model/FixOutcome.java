package typequake.model;

import java.util.List;

/**
 * What {@code fix} made of one finding.
 *
 * @param at in the text before any fix
 * @param reason why its fix was refused; else empty
 * @param replacements its fix, where that applies to the text before any fix; else empty
 */
public record FixOutcome(
    Kind kind,
    String rule,
    String symbol,
    Point at,
    String reason,
    List<Replacement> replacements) {

  /** A place in a file of the package, counted from 1. */
  public record Point(String file, int line, int col) {}

  /** New text for what stands from one point up to another. */
  public record Replacement(Point from, Point to, String text) {}

  /** The ways in which a finding can fare. */
  public enum Kind {
    FIXED,
    /** Its fix is confirmed, but belongs in the source of a generated file. */
    GENERATED,
    /** The compiler did not confirm its fix. */
    REFUSED,
    /** Its fix is the author's choice, and the rule was not named. */
    UNASKED,
    /** It is undecided, or its rule has no change for it. */
    MANUAL
  }
}
