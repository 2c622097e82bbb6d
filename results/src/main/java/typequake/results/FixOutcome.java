package typequake.results;

/**
 * What {@code fix} made of one finding.
 *
 * @param file from the package's root
 * @param line in the text before any fix
 * @param reason why its fix was refused; else empty
 */
public record FixOutcome(
    Kind kind, String rule, String file, int line, String symbol, String reason) {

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
