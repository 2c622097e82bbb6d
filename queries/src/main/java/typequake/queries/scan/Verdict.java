package typequake.queries.scan;

import java.util.stream.Stream;
import typequake.queries.text.Words;
import typequake.results.Proof;
import typequake.results.Severity;
import typequake.results.Status;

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

  static final Verdict PASSED = new Verdict(Outcome.PASSED, "");

  static Verdict of(Summary summary, Severity failOn) {
    long found =
        Stream.of(Severity.values())
            .filter(severity -> severity.isAtLeast(failOn))
            .mapToLong(severity -> summary.findings(severity, Proof.PROVEN))
            .sum();
    if (found > 0) {
      return new Verdict(
          Outcome.FOUND, Words.count(found, "proven finding") + " met --fail-on " + failOn.label());
    }
    if (summary.unchecked() > 0) {
      return new Verdict(
          Outcome.UNCHECKED,
          "--fail-on cannot pass: %s of %s could not be checked in full"
              .formatted(
                  Words.number(summary.unchecked()),
                  Words.count(summary.packages.size(), "package")));
    }
    if (summary.packages(Status.ANALYSED) == 0) {
      return new Verdict(Outcome.UNCHECKED, "--fail-on cannot pass: no package was analysed");
    }
    return PASSED;
  }
}
