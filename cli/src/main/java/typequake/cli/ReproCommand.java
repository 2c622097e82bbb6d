package typequake.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import typequake.queries.text.Plain;
import typequake.report.Reproduction;
import typequake.report.compare.ChangeReproduction;
import typequake.report.support.CellReproduction;
import typequake.results.store.Database;
import typequake.results.store.StoredChange;
import typequake.results.store.StoredFailure;
import typequake.runner.compare.Minimal;

@Command(
    name = "repro",
    description = "Writes a folder in which a plain tsc replays a finding or a change.",
    footerHeading = "%nExample:%n",
    footer = "  typequake repro 3f9c2a71 --out repro && tsc -p repro")
final class ReproCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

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
      description = "Cuts files and declarations for as long as the compilers behave the same.")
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
    try (Database results = Database.openForReading(database.file)) {
      Minimal cutter =
          new Minimal(
              results,
              compilers.settings(spec.commandLine()),
              Duration.ofSeconds(seconds),
              spec.commandLine().getErr()::println);
      Optional<ChangeReproduction> change =
          StoredChange.find(results, id, run.id, version)
              .map(found -> new ChangeReproduction(minimal ? cutter.of(found) : found));
      Optional<CellReproduction> cell =
          StoredFailure.find(results, id, run.id, version)
              .map(found -> new CellReproduction(minimal ? cutter.of(found) : found));
      if (cell.isPresent()) {
        cell.get().writeTo(out);
        spec.commandLine().getErr().println(cell.get().instructions(out));
      } else if (change.isPresent()) {
        listForProject(change.get().writeTo(out));
        spec.commandLine().getErr().println(change.get().instructions(out));
      } else {
        Reproduction whole = Reproduction.of(results, id, run.id, version);
        Reproduction reproduction = minimal ? cutter.of(whole) : whole;
        reproduction.writeTo(out);
        listForProject(reproduction.files().keySet());
        spec.commandLine().getErr().println(reproduction.instructions(out));
      }
      spec.commandLine().getOut().println(out);
    }
  }

  /** A project is private, so its owner has to know what the folder holds. */
  private void listForProject(Set<String> written) {
    if (written.stream()
        .anyMatch(path -> path.startsWith("project/") || path.equals("roots.d.ts"))) {
      PrintWriter err = spec.commandLine().getErr();
      err.println("It holds code of your project. Look through these files before you share them:");
      written.stream().sorted().forEach(path -> err.println("  " + Plain.line(path)));
    }
  }
}
