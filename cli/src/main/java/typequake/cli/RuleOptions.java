package typequake.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import typequake.results.Severity;
import typequake.runner.ProjectFile;
import typequake.runner.RuleChoice;

/** The flags that select rules, laid over a project's {@code typequake.json}. */
final class RuleOptions extends CommandPart {
  @Option(names = "--rule", paramLabel = "ID", split = ",", description = "Only these rules.")
  private List<String> named = new ArrayList<>();

  @Option(names = "--skip-rule", paramLabel = "ID", split = ",", description = "Not these rules.")
  private List<String> skipped = new ArrayList<>();

  @Option(
      names = "--min-severity",
      paramLabel = "SEVERITY",
      description = "error, warning or note. Leave out what is milder.")
  private @Nullable Severity mildest;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The project's settings (default: the nearest typequake.json).")
  private @Nullable Path config;

  @Option(names = "--no-config", description = "Look for no typequake.json.")
  private boolean noConfig;

  boolean namesRules() {
    return !named.isEmpty();
  }

  /** {@code projects} are the folders that the command names; a lone one may bring its settings. */
  RuleChoice choice(List<Path> projects) {
    Optional<Path> file = settingsFile(workingDirectory(), projects);
    RuleChoice project = file.map(ProjectFile::read).orElse(RuleChoice.ALL);
    // A rule that is asked for by name runs, whatever the project would leave out.
    if (namesRules()) {
      return new RuleChoice(
          named, skipped, requireNonNullElse(mildest, Severity.NOTE), project.tuning());
    }
    file.ifPresent(path -> tell("Using " + path));
    return new RuleChoice(
        project.only(),
        Stream.concat(project.skipped().stream(), skipped.stream()).toList(),
        requireNonNullElse(mildest, project.mildest()),
        project.tuning());
  }

  private Optional<Path> settingsFile(Path here, List<Path> projects) {
    if (config != null || noConfig) {
      return Optional.ofNullable(config).map(here::resolve);
    }
    return projects.stream()
        .filter(project -> projects.size() == 1)
        .map(here::resolve)
        .filter(Files::isDirectory)
        .findFirst()
        .flatMap(ProjectFile::nearest)
        .or(() -> ProjectFile.nearest(here));
  }
}
