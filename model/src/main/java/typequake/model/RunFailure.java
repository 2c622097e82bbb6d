package typequake.model;

import org.jspecify.annotations.Nullable;

/** Ends a command as a whole, in whichever module it arises. The message is one line. */
public class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean unusableInput;

  protected RunFailure(String message, boolean unusableInput, @Nullable Throwable cause) {
    super(message, cause);
    this.unusableInput = unusableInput;
  }

  /** The user named something that cannot be used. */
  public static RunFailure unusable(String message) {
    return new RunFailure(message, true, null);
  }

  /** The work broke down. */
  public static RunFailure unfinished(String message) {
    return new RunFailure(message, false, null);
  }

  /** True where the call was wrong (exit code 2), false where the work broke down (3). */
  public boolean isUnusableInput() {
    return unusableInput;
  }
}
