package typequake.runner;

/** Goes once its last users import the one in the model. */
public final class RunFailure extends typequake.model.RunFailure {
  private static final long serialVersionUID = 1L;

  private RunFailure(String message, boolean unusableInput) {
    super(message, unusableInput, null);
  }

  public static RunFailure unusable(String message) {
    return new RunFailure(message, true);
  }

  public static RunFailure unfinished(String message) {
    return new RunFailure(message, false);
  }
}
