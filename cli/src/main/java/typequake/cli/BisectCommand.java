package typequake.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import typequake.model.RunFailure;
import typequake.queries.replay.ReplayReader;
import typequake.queries.replay.StoredReplay;
import typequake.queries.text.Plain;
import typequake.results.store.Database;
import typequake.runner.compare.Bisect;
import typequake.runner.compare.Bisection;

@Command(
    name = "bisect",
    description = "Names the first compiler that has a change.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  typequake bisect 3f9c2a71 4.8.4 4.9.5 5.9.3",
      "  typequake bisect 3f9c2a71 4.8.4..4.9.5 --nightlies"
    })
final class BisectCommand extends CommandPart implements Runnable {
  @Parameters(index = "0", paramLabel = "ID", description = "The change's id, or the start of it.")
  private String id = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "COMPILER",
      description =
          "Oldest first: versions, tags, paths, spans such as 5.0.2..5.9.3, or npm ranges.")
  private List<String> compilers = new ArrayList<>();

  @Option(names = "--nightlies", description = "A span or a range holds the nightly builds too.")
  private boolean nightlies;

  @Mixin private RunOption run = new RunOption();
  @Mixin private DatabaseOption database = new DatabaseOption();
  @Mixin private RunOptions resources = new RunOptions();

  @Override
  public void run() {
    StoredReplay change;
    try (Database results = database.read()) {
      change =
          new ReplayReader(results, id, run.id, null)
              .change()
              .orElseThrow(
                  () ->
                      RunFailure.unusable(
                          database.file
                              + " has no change "
                              + id
                              + ": the view `changes` lists their ids"));
    }

    Bisection found =
        new Bisect(change, compilers, nightlies).run(resources.settings(), this::tell);
    tell(
        "The last good compiler is %s, and the first bad one is %s."
            .formatted(found.lastGood(), found.firstBad()));
    if (!found.skipped().isEmpty()) {
      tell("It may also be one of those that were skipped: " + String.join(", ", found.skipped()));
    }
    out().println(Plain.line(found.firstBad()));
  }
}
