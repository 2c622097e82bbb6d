package typequake.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import typequake.queries.Run;
import typequake.queries.library.ParquetExport;
import typequake.results.store.Database;

@Command(
    name = "export",
    description = "Writes a run as Parquet, one file for each view.",
    footerHeading = "%nExample:%n",
    footer = "  typequake export --out parquet")
final class ExportCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  private Path out = Path.of("");

  @Mixin private RunOption run = new RunOption();
  @Mixin private DatabaseOption database = new DatabaseOption();

  @Override
  public void run() {
    try (Database results = Database.openForReading(database.file)) {
      ParquetExport.write(results, Run.find(results, run.id), out);
      spec.commandLine().getOut().println(out);
    }
  }
}
