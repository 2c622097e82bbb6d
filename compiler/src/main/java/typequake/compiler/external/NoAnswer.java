package typequake.compiler.external;

/** A compared compiler crashed or ran out of time. The message follows the compiler's name. */
public final class NoAnswer extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean timedOut;

  public NoAnswer(String message, boolean timedOut) {
    super(message);
    this.timedOut = timedOut;
  }

  public static NoAnswer outOfTime() {
    return new NoAnswer("ran out of time", true);
  }

  static NoAnswer crashed(String detail) {
    return new NoAnswer("crashed: " + detail, false);
  }

  public boolean timedOut() {
    return timedOut;
  }
}
