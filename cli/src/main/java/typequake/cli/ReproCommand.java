package typequake.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import typequake.queries.Reproduction;
import typequake.queries.compare.ChangeReproduction;
import typequake.queries.support.CellReproduction;
import typequake.results.store.Database;
import typequake.results.store.StoredChange;
import typequake.results.store.StoredFailure;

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

  @Mixin private RunOption run = new RunOption();
  @Mixin private DatabaseOption database = new DatabaseOption();

  @Override
  public void run() {
    try (Database results = Database.openForReading(database.file)) {
      Optional<ChangeReproduction> change =
          StoredChange.find(results, id, run.id, version).map(ChangeReproduction::new);
      Optional<CellReproduction> cell =
          StoredFailure.find(results, id, run.id, version).map(CellReproduction::new);
      if (cell.isPresent()) {
        cell.get().writeTo(out);
        spec.commandLine().getErr().println(cell.get().instructions(out));
      } else if (change.isPresent()) {
        change.get().writeTo(out);
        spec.commandLine().getErr().println(change.get().instructions(out));
      } else {
        Reproduction reproduction = Reproduction.of(results, id, run.id, version);
        reproduction.writeTo(out);
        spec.commandLine().getErr().println(reproduction.instructions(out));
      }
      spec.commandLine().getOut().println(out);
    }
  }
}
