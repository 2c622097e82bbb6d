package typequake.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.results.Severity;

/**
 * Decides whether a run passes, and so the exit code of every command that checks packages. What
 * was found fails a gate. A run that found nothing passes only if it checked everything.
 */
public enum Gate {
  /** None was asked for, so gaps pass, unless they leave nothing that was checked. */
  NONE(""),
  /** Of {@code scan} and {@code compare}. */
  FAIL_ON("--fail-on cannot pass: "),
  /** Of {@code release}. */
  VERSION("the version cannot be judged: "),
  /** Of {@code support}. */
  MIN_COMPILER("--min-compiler cannot pass: "),
  /** Of {@code fix}. */
  FIX("fixes may be missing: ");

  /** How a gate ends. */
  public enum Outcome {
    PASSED(0),
    FOUND(1),
    UNCHECKED(3);

    private final int exitCode;

    Outcome(int exitCode) {
      this.exitCode = exitCode;
    }

    public int exitCode() {
      return exitCode;
    }
  }

  /**
   * The outcome for one run.
   *
   * @param reason why it did not pass, in one line
   */
  public record Verdict(Outcome outcome, String reason) {}

  private final String lead;

  Gate(String lead) {
    this.lead = lead;
  }

  /**
   * Judges a run.
   *
   * @param found what fails the gate, in words; null if nothing does
   */
  public Verdict judge(Coverage.Tally tally, @Nullable String found) {
    if (found != null) {
      return new Verdict(Outcome.FOUND, found);
    }
    String obstacle = this == NONE ? whyNothingCounts(tally) : tally.obstacle();
    return obstacle == null
        ? new Verdict(Outcome.PASSED, "")
        : new Verdict(Outcome.UNCHECKED, lead + obstacle);
  }

  /**
   * Whether {@code --fail-on} counts a change, if it wants evidence at least as real as {@code
   * least}.
   */
  public static boolean counts(
      Change.Verdict verdict, Evidence evidence, Severity failOn, Evidence least) {
    return verdict != Change.Verdict.FIXED
        && evidence.isAtLeast(least)
        && (verdict == Change.Verdict.BROKEN || Severity.WARNING.isAtLeast(failOn));
  }

  /** Judges a search for fixes. */
  public static Outcome ofFixes(List<PackageFixes> packages) {
    long checked = packages.stream().filter(PackageFixes::isChecked).count();
    long stopped = packages.stream().filter(fixes -> !fixes.isComplete()).count();
    return FIX.judge(
            new Coverage.Tally(packages.size(), checked, stopped, true, false, false), null)
        .outcome();
  }

  private static @Nullable String whyNothingCounts(Coverage.Tally tally) {
    if (!tally.finished()) {
      return tally.obstacle();
    }
    // A shard may have drawn no package with types.
    return tally.checked() > 0 || (tally.isShard() && tally.stopped() == 0)
        ? null
        : "no " + tally.noun() + " could be checked";
  }
}
