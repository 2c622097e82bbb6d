package typequake.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import typequake.queries.replay.ReplayReader;
import typequake.queries.replay.StoredReplay;
import typequake.queries.text.Plain;
import typequake.report.Reproduction;
import typequake.results.store.Database;
import typequake.runner.compare.Minimal;

@Command(
    name = "repro",
    description = "Writes a folder in which a plain tsc replays a finding or a change.",
    footerHeading = "%nExample:%n",
    footer = "  typequake repro 3f9c2a71 --out repro && tsc -p repro")
final class ReproCommand extends CommandPart implements Runnable {
  @Parameters(
      paramLabel = "ID",
      description = "The id of a finding, a change or a failing cell, or the start of it.")
  private String id = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  private Path out = Path.of("");

  @Option(
      names = "--package-version",
      paramLabel = "VERSION",
      description = "Which one, where several versions of the package have the finding.")
  private @Nullable String version;

  @Option(
      names = "--minimal",
      description = "Cuts files, code and options for as long as the compilers behave the same.")
  private boolean minimal;

  @Option(
      names = "--minimal-time",
      paramLabel = "SECONDS",
      description = "How long it may search (default: ${DEFAULT-VALUE}).")
  private int seconds = 60;

  @Mixin private RunOptions compilers = new RunOptions();
  @Mixin private RunOption run = new RunOption();
  @Mixin private DatabaseOption database = new DatabaseOption();

  @Override
  public void run() {
    try (Database results = database.read()) {
      StoredReplay whole = new ReplayReader(results, id, run.id, version).any();
      Reproduction reproduction = new Reproduction(minimal ? cut(results, whole) : whole);
      listForProject(reproduction.writeTo(out));
      err().println(reproduction.instructions(out));
      out().println(out);
    }
  }

  private StoredReplay cut(Database results, StoredReplay whole) {
    try (Minimal minimizer = new Minimal(results, compilers.settings())) {
      return minimizer.of(whole, Duration.ofSeconds(seconds), err()::println);
    }
  }

  /** A project is private, so its owner has to know what the folder holds. */
  private void listForProject(SortedSet<String> written) {
    if (written.stream()
        .anyMatch(path -> path.startsWith("project/") || path.equals("roots.d.ts"))) {
      tell("It holds code of your project. Look through these files before you share them:");
      written.forEach(path -> err().println("  " + Plain.line(path)));
    }
  }
}
