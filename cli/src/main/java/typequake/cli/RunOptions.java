package typequake.cli;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typequake.runner.Progress;
import typequake.runner.RunSettings;

/** The flags that say what a run may use: the network, the cache, processors and time. */
final class RunOptions extends CommandPart {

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
  private int jobs = RunSettings.DEFAULT_JOBS;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time for one package (default: ${DEFAULT-VALUE}).")
  private int timeout = RunSettings.DEFAULT_TIMEOUT_SECONDS;

  RunOptions() {}

  /** For a command that needs more time for a package than a scan does. */
  RunOptions(int timeout) {
    this.timeout = timeout;
  }

  /** Does the work with these settings, and shows its progress. */
  <T> T start(BiFunction<RunSettings, Progress, T> work) {
    try (ProgressLine line = progressLine()) {
      return work.apply(settings(), line);
    }
  }

  RunSettings settings() {
    refuseIf(jobs < 1 || jobs > MAX_JOBS, "--jobs must be from 1 to " + MAX_JOBS);
    refuseIf(timeout < 1, "--timeout must be at least 1 second");
    return cache.settings(registry, offline, jobs, timeout);
  }
}
