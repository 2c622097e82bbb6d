package typequake.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typequake.queries.Run;
import typequake.queries.library.ParquetExport;
import typequake.results.store.Database;
import typequake.results.store.ParquetShard;

@Command(
    name = "export",
    description = "Writes a run as Parquet, one file for each view.",
    footerHeading = "%nExample:%n",
    footer = "  typequake export --out parquet")
final class ExportCommand extends CommandPart implements Runnable {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  private Path out = Path.of("");

  @Option(
      names = "--for-merge",
      description = "Write the whole store instead, as `merge` takes it.")
  private boolean forMerge;

  @Mixin private RunOption run = new RunOption();
  @Mixin private DatabaseOption database = new DatabaseOption();

  @Override
  public void run() {
    refuseIf(forMerge && run.id != null, "--for-merge writes every run: drop --run");
    out().println(showingTime(this::write));
  }

  private Path write() {
    try (Database results = database.read()) {
      if (forMerge) {
        ParquetShard.write(results, out);
      } else {
        ParquetExport.write(results, Run.find(results, run.id), out);
      }
      return out;
    }
  }
}
