package typequake.runner;

/** Ends a run as a whole. The message is one line. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean unusableInput;

  private RunFailure(String message, boolean unusableInput) {
    super(message);
    this.unusableInput = unusableInput;
  }

  /** The user named something that cannot be used. */
  public static RunFailure unusable(String message) {
    return new RunFailure(message, true);
  }

  /** The work broke down. */
  public static RunFailure unfinished(String message) {
    return new RunFailure(message, false);
  }

  public boolean isUnusableInput() {
    return unusableInput;
  }
}
