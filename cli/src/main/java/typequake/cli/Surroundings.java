package typequake.cli;

import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine;

/** What a run takes from its process. Tests give it others, far from the user's npm settings. */
record Surroundings(Map<String, String> environment, Path workingDirectory) {
  static Surroundings ofProcess() {
    return new Surroundings(System.getenv(), Path.of(""));
  }

  static Surroundings of(CommandLine command) {
    return ((Main) command.getCommandSpec().root().userObject()).surroundings;
  }
}
