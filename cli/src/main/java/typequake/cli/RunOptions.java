package typequake.cli;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import typequake.runner.RunSettings;

/** The flags that say what a run may use: the network, the cache, processors and time. */
final class RunOptions {
  /** Each job is a compiler process, which may take hundreds of megabytes. */
  private static final int MAX_DEFAULT_JOBS = 8;

  private static final int MAX_JOBS = 256;

  @Mixin private CacheOption cache = new CacheOption();

  @Option(
      names = "--registry",
      paramLabel = "URL",
      description = "The npm registry (default: the one that npm is set to).")
  private @Nullable String registry;

  @Option(names = "--offline", description = "Use the cache, and never the network.")
  private boolean offline;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many compilers run at once (default: one for each core, at most 8).")
  private int jobs = Math.min(Runtime.getRuntime().availableProcessors(), MAX_DEFAULT_JOBS);

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time for one package (default: ${DEFAULT-VALUE}).")
  private int timeout = 120;

  RunOptions() {}

  /** For a command that needs more time for a package than a scan does. */
  RunOptions(int timeout) {
    this.timeout = timeout;
  }

  RunSettings settings(CommandLine command) {
    if (jobs < 1 || jobs > MAX_JOBS) {
      throw new ParameterException(command, "--jobs must be from 1 to " + MAX_JOBS);
    }
    if (timeout < 1) {
      throw new ParameterException(command, "--timeout must be at least 1 second");
    }
    return new RunSettings(
        Distribution.home(),
        Distribution.version(),
        Surroundings.of(command).workingDirectory(),
        Surroundings.of(command).environment(),
        cache.directory(command),
        registry,
        offline,
        jobs,
        Duration.ofSeconds(timeout));
  }
}
