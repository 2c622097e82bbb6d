package typequake.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import typequake.queries.replay.ReplayReader;
import typequake.queries.replay.StoredReplay;
import typequake.queries.text.Plain;
import typequake.results.store.Database;
import typequake.results.store.StoreException;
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
final class BisectCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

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
    CommandLine command = spec.commandLine();
    StoredReplay change;
    try (Database results = Database.openForReading(database.file)) {
      change =
          new ReplayReader(results, id, run.id, null)
              .change()
              .orElseThrow(
                  () ->
                      StoreException.unusable(
                          database.file
                              + " has no change "
                              + id
                              + ": the view `changes` lists their ids"));
    }
    PrintWriter err = command.getErr();
    Bisection found =
        new Bisect(change, compilers, nightlies)
            .run(resources.settings(command), step -> err.println(Plain.line(step)));
    err.println(
        Plain.line(
            "The last good compiler is %s, and the first bad one is %s."
                .formatted(found.lastGood(), found.firstBad())));
    if (!found.skipped().isEmpty()) {
      err.println(
          Plain.line(
              "It may also be one of those that were skipped: "
                  + String.join(", ", found.skipped())));
    }
    command.getOut().println(Plain.line(found.firstBad()));
  }
}
