package typequake.report.scan;

import org.jspecify.annotations.Nullable;
import typequake.model.Coverage;

/**
 * What {@code --fail-on} makes of a run.
 *
 * @param reason why it did not pass, in one line
 */
public record Verdict(Outcome outcome, String reason) {
  /** A run that proves nothing wrong passes only if it looked at everything. */
  public enum Outcome {
    PASSED,
    FOUND,
    UNCHECKED
  }

  private static final Verdict PASSED = new Verdict(Outcome.PASSED, "");

  /** Of a run that was given no gate. */
  public static Verdict withoutGate(Coverage.Tally coverage) {
    return coverage.withoutGate() == Coverage.Gate.PASSED
        ? PASSED
        : new Verdict(
            Outcome.UNCHECKED,
            coverage.finished() ? "no package could be checked" : "the run did not finish");
  }

  /** Takes what met the gate, in words; null if nothing did. */
  public static Verdict of(Coverage.Tally coverage, @Nullable String found) {
    return switch (coverage.gate(found != null)) {
      case FOUND -> new Verdict(Outcome.FOUND, String.valueOf(found));
      case UNCHECKED ->
          new Verdict(Outcome.UNCHECKED, "--fail-on cannot pass: " + coverage.obstacle());
      case PASSED -> PASSED;
    };
  }
}
