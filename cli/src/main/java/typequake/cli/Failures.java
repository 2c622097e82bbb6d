package typequake.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import typequake.crawler.files.Reasons;
import typequake.model.RunFailure;

/** Turns whatever ends a command early into one line and an exit code. */
final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
  @Override
  public int handleParseException(ParameterException wrongCall, String[] arguments) {
    return tell(wrongCall.getCommandLine(), wrongCall.getMessage(), ExitCode.WRONG_CALL);
  }

  @Override
  public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
    if (System.getenv("TYPEQUAKE_DEBUG") != null) {
      failure.printStackTrace(command.getErr());
    }
    if (failure instanceof RunFailure run) {
      int exitCode = run.isUnusableInput() ? ExitCode.WRONG_CALL : ExitCode.UNFINISHED;
      return tell(command, run.getMessage(), exitCode);
    }

    if (failure instanceof IOException files) {
      return tell(command, Reasons.of(files), ExitCode.UNFINISHED);
    }
    return tell(command, failure + " (TYPEQUAKE_DEBUG=1 shows where)", ExitCode.UNFINISHED);
  }

  private static int tell(CommandLine command, @Nullable String message, int exitCode) {
    // A message may quote a package, whose control characters must not reach the terminal.
    String line = String.valueOf(message).strip().replaceAll("\\s*\\p{Cc}[\\s\\p{Cc}]*", " ");
    command.getErr().println("typequake: " + line);
    return exitCode;
  }
}
