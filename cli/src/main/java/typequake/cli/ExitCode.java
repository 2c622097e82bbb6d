package typequake.cli;

/** What the process tells its caller. */
final class ExitCode {
  static final int DONE = 0;

  /** A proven finding met {@code --fail-on}. */
  static final int FOUND = 1;

  /** The call was wrong, or its input unusable. */
  static final int WRONG_CALL = 2;

  /** The run could not finish, or could not check what {@code --fail-on} was to judge. */
  static final int UNFINISHED = 3;

  private ExitCode() {}
}
