package typequake.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import typequake.queries.text.Words;
import typequake.results.store.Merge;

@Command(
    name = "merge",
    description = "Joins the shards of a scan or a comparison into one run of --db.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  typequake merge 1.duckdb 2.duckdb 3.duckdb --db all.duckdb",
      "  typequake merge spark-output"
    })
final class MergeCommand extends CommandPart implements Runnable {
  @Parameters(
      paramLabel = "DB",
      arity = "1..*",
      description = "The database of a run with --shard, or the folder that a Spark job wrote.")
  private List<Path> shards = new ArrayList<>();

  @Option(names = "--partial", description = "Go on without the missing shards.")
  private boolean partial;

  @Mixin private DatabaseOption database = new DatabaseOption();

  @Override
  public void run() {
    Merge.Outcome merged = showingTime(() -> Merge.into(database.file, shards, partial));
    if (!merged.missing().isEmpty()) {
      err().println(merged.missing() + ", so the run counts as unfinished");
    }
    out()
        .println(
            "Run %s of %s has %s from %s."
                .formatted(
                    merged.run(),
                    database.file,
                    Words.count(merged.packages(), "package"),
                    Words.count(merged.shards(), "shard")));
  }
}
