package typequake.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import typequake.model.Gate;
import typequake.model.RunFailure;
import typequake.queries.text.Plain;

/** What every command, and every group of its flags, can ask of the call. */
abstract class CommandPart {
  @Spec private CommandSpec spec = CommandSpec.create();

  CommandLine commandLine() {
    return spec.commandLine();
  }

  PrintWriter out() {
    return commandLine().getOut();
  }

  PrintWriter err() {
    return commandLine().getErr();
  }

  /** Writes one line to standard error, without the control characters that it may quote. */
  void tell(String note) {
    err().println(Plain.line(note));
  }

  Surroundings surroundings() {
    return ((Main) commandLine().getCommandSpec().root().userObject()).surroundings;
  }

  ProgressLine progressLine() {
    ProgressLine line =
        new ProgressLine(err(), surroundings().takesEscapes("err"), System::nanoTime);
    line.ofProjects = commandLine().getParseResult().hasMatchedOption("--project");
    return line;
  }

  /** For long work that has no steps to count: shows how long it has taken. */
  <T> T showingTime(Supplier<T> work) {
    ProgressLine line = progressLine();
    try (line) {
      return work.get();
    }
  }

  Path workingDirectory() {
    return surroundings().workingDirectory();
  }

  /** Also tells why a run did not pass. */
  int exitCode(Gate.Verdict verdict) {
    if (verdict.outcome() != Gate.Outcome.PASSED) {
      err().println("typequake: " + verdict.reason());
    }
    return verdict.outcome().exitCode();
  }

  /** Ends the command as a wrong call. */
  static void refuseIf(boolean isWrong, String message) {
    if (isWrong) {
      throw RunFailure.unusable(message);
    }
  }
}
