package typequake.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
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
final class MergeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "DB",
      arity = "1..*",
      description = "The database of a run with --shard, or the folder that a Spark job wrote.")
  private List<Path> shards = new ArrayList<>();

  @Option(names = "--partial", description = "Go on without the missing shards.")
  private boolean partial;

  @Mixin private DatabaseOption database = new DatabaseOption();

  @Override
  public Integer call() {
    Merge.Outcome merged = Merge.into(database.file, shards, partial);
    if (!merged.missing().isEmpty()) {
      spec.commandLine().getErr().println(merged.missing() + ", so the run counts as unfinished");
    }
    spec.commandLine()
        .getOut()
        .println(
            "Run %s of %s has %s from %s."
                .formatted(
                    merged.run(),
                    database.file,
                    Words.count(merged.packages(), "package"),
                    Words.count(merged.shards(), "shard")));
    return ExitCode.DONE;
  }
}
