package typequake.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import typequake.model.PackageFixes;
import typequake.queries.StoredGaps;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.results.store.Database;
import typequake.results.store.Reuse;
import typequake.runner.Fix;
import typequake.runner.Progress;
import typequake.runner.RuleChoice;
import typequake.runner.RunSettings;
import typequake.runner.Scan;
import typequake.runner.Selection;

@Command(
    name = "scan",
    description = "Finds fragile declarations, proves them, and stores them. The default is \".\".",
    footerHeading = "%nExamples:%n",
    footer = {
      "  typequake scan --fail-on error",
      "  typequake scan react@18 zod",
      "  typequake scan --installed . --format json"
    })
final class ScanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private SourceOptions sources = new SourceOptions();
  @Mixin private ProjectOption projects = new ProjectOption();

  @Mixin private RuleOptions rules = new RuleOptions();
  @Mixin private SampleOptions sampling = new SampleOptions();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Replaces a base compiler option, as in lib=es2022,dom.")
  private Map<String, String> set = new LinkedHashMap<>();

  @Option(names = "--fresh", description = "Reuse no stored result.")
  private boolean fresh;

  @Option(names = "--retry-failed", description = "Analyse again what timed out or failed before.")
  private boolean retryFailed;

  @Option(
      names = "--downloads",
      paramLabel = "SOURCE",
      arity = "0..1",
      fallbackValue = "npm",
      description = "Weekly downloads, for ranking: npm (the default), a URL, or a CSV file.")
  private @Nullable String downloads;

  @Option(names = "--no-facts", description = "Store no declarations, only findings.")
  private boolean noFacts;

  @Mixin private ScanOutputOptions output = new ScanOutputOptions();
  @Mixin private DatabaseOption database = new DatabaseOption();
  @Mixin private RunOptions run = new RunOptions();

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    RuleChoice choice = rules.choice(command, sources.paths());
    output.check(command, choice.mildest());
    Selection selection =
        sources.selection(
            command, sources.sources().withProjects(projects.configs).orWorkingDirectory());
    int id;
    try (ProgressLine progress = ProgressLine.on(command)) {
      id =
          Scan.of(selection)
              .rules(choice)
              .set(set)
              .reuse(reuse())
              .downloads(downloads)
              .sample(sampling.sample(command, selection))
              .asOf(sampling.asOf(command))
              .facts(!noFacts)
              .run(database.file, run.settings(command), progress);
    }
    try (Database results = Database.openForReading(database.file)) {
      mentionRetry(command, results, id);
      mentionProjects(command, results, id);
      return output.present(
          command,
          results,
          id,
          output.showsEdits() && (projects.configs.isEmpty() || !sources.sources().isEmpty())
              ? fixes(command, withFindings(choice, results, id))
              : List.of());
    }
  }

  private Reuse reuse() {
    if (fresh) {
      return Reuse.NOTHING;
    }
    return retryFailed ? Reuse.CHECKED : Reuse.EVERYTHING;
  }

  private static void mentionRetry(CommandLine command, Database results, int run) {
    long kept = StoredGaps.notTriedAgain(results, run);
    if (kept > 0) {
      command
          .getErr()
          .println(
              "Kept the earlier time-out or crash of "
                  + Words.count(kept, "package")
                  + ". --retry-failed tries again.");
    }
  }

  /** An application publishes no types, but it uses those of others. */
  private static void mentionProjects(CommandLine command, Database results, int run) {
    results
        .list(
            "SELECT directory FROM packages WHERE run_id = ? AND status = 'no-types'",
            row -> row.folder("directory"),
            run)
        .stream()
        .filter(folder -> folder != null && !folder.contains("/node_modules/"))
        .map(folder -> Path.of(folder, "tsconfig.json"))
        .filter(Files::isRegularFile)
        .findFirst()
        .ifPresent(
            config ->
                command
                    .getErr()
                    .println(
                        "If this is an application, try: typequake scan --project "
                            + Plain.shellWord(
                                Surroundings.of(command)
                                    .workingDirectory()
                                    .toAbsolutePath()
                                    .relativize(config)
                                    .toString())));
  }

  /** The other rules have nothing to fix, and need not run again. */
  private static RuleChoice withFindings(RuleChoice choice, Database results, int run) {
    return new RuleChoice(
        results.list(
            "SELECT DISTINCT rule FROM findings WHERE run_id = ? AND proof = 'proven'",
            row -> row.text("rule"),
            run),
        List.of(),
        choice.mildest(),
        choice.tuning());
  }

  private List<PackageFixes> fixes(CommandLine command, RuleChoice choice) {
    if (choice.only().isEmpty()) {
      return List.of();
    }
    RunSettings settings = run.settings(command);
    List<PackageFixes> packages =
        sources.editable(settings.workingDirectory()).stream()
            .flatMap(
                source ->
                    new Fix(source, choice, false, set).run(settings, Progress.SILENT).stream())
            .toList();
    packages.stream()
        .filter(fixes -> !fixes.isComplete())
        .map(fixes -> fixes.name() + " may lack fixes: " + String.join("; ", fixes.gaps()))
        .forEach(note -> command.getErr().println(Plain.line(note)));
    return packages;
  }
}
