package typequake.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import typequake.runner.RunSettings;

/** The {@code --cache} flag. */
final class CacheOption extends CommandPart {
  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Where fetched packages are kept (default: ~/.cache/typequake).")
  private @Nullable Path directory;

  Path directory() {
    if (directory == null) {
      return workingDirectory().resolve(RunSettings.defaultCache(surroundings().environment()));
    }
    Path named = workingDirectory().resolve(directory);
    refuseIf(
        Files.exists(named) && !Files.isDirectory(named),
        "--cache: " + directory + " is not a folder");
    return named;
  }

  /** The settings of a run that uses this cache. */
  RunSettings settings(@Nullable String registry, boolean offline, int jobs, int seconds) {
    return new RunSettings(
        Distribution.home(),
        RunSettings.VERSION,
        workingDirectory(),
        surroundings().environment(),
        directory(),
        registry,
        offline,
        jobs,
        Duration.ofSeconds(seconds));
  }
}
