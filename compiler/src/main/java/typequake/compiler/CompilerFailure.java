package typequake.compiler;

import java.time.Duration;

/** The compiler gave no answer: it hung, died or refused the request. */
public final class CompilerFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private enum Cause {
    TIMED_OUT,
    CRASHED,
    DIED,
    REFUSED
  }

  private final Cause kind;

  private CompilerFailure(Cause kind, String message) {
    super(message);
    this.kind = kind;
  }

  static CompilerFailure timedOut(Duration limit) {
    return new CompilerFailure(
        Cause.TIMED_OUT,
        "the compiler did not finish within " + limit.plusMillis(500).toSeconds() + " s");
  }

  static CompilerFailure died(String detail) {
    return new CompilerFailure(Cause.DIED, detail);
  }

  static CompilerFailure crashed(String detail) {
    return new CompilerFailure(Cause.CRASHED, detail);
  }

  static CompilerFailure refused(String method, String answer) {
    return new CompilerFailure(
        Cause.REFUSED,
        "the compiler refused " + method + ": " + answer.lines().findFirst().orElse(""));
  }

  public boolean timedOut() {
    return kind == Cause.TIMED_OUT;
  }

  /** False where the process was ended from outside, which says nothing about its input. */
  public boolean wouldRepeat() {
    return kind != Cause.DIED;
  }

  /** Whether only one request failed, and the process can answer others. */
  public boolean isSurvivable() {
    return kind == Cause.REFUSED;
  }
}
