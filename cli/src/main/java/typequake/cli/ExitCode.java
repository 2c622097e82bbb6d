package typequake.cli;

import typequake.model.Gate;

/** What the process tells its caller. */
final class ExitCode {

  /** Something failed a gate. */
  static final int FOUND = Gate.Outcome.FOUND.exitCode();

  /** The call was wrong, or its input unusable. */
  static final int WRONG_CALL = 2;

  /** The run could not finish, checked nothing, or left a gap in what a gate was to judge. */
  static final int UNFINISHED = Gate.Outcome.UNCHECKED.exitCode();

  private ExitCode() {}
}
