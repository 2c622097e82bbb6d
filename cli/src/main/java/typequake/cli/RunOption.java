package typequake.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --run} flag, for every command that reads one stored run. */
final class RunOption {
  @Option(
      names = "--run",
      paramLabel = "ID",
      description = "The run (default: the latest that fits).")
  @Nullable Integer id;
}
