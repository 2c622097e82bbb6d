package typequake.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typequake.model.PackageFixes;
import typequake.model.RunFailure;
import typequake.queries.Baseline;
import typequake.queries.StoredGaps;
import typequake.queries.Verdicts;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.report.scan.ScanOutput;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Reuse;
import typequake.runner.Fix;
import typequake.runner.RuleChoice;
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
final class ScanCommand extends CommandPart implements Callable<Integer> {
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

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json or sarif.")
  private ScanOutput.Format format = ScanOutput.Format.TEXT;

  @Option(names = "--notes", description = "List notes too. Text only counts them otherwise.")
  private boolean notes;

  @Option(
      names = "--ungrouped",
      description = "List each finding, also of a shape that a package repeats.")
  private boolean ungrouped;

  @Option(
      names = "--fail-on",
      paramLabel = "SEVERITY",
      description =
          "error, warning or note. Exit with 1 on a proven finding that is at least as grave, and"
              + " with 3 if a package could not be checked.")
  private @Nullable Severity failOn;

  @Mixin private BaselineOptions baseline = new BaselineOptions();
  @Mixin private DatabaseOption database = new DatabaseOption();
  @Mixin private RunOptions run = new RunOptions();

  @Override
  public Integer call() {
    RuleChoice choice = rules.choice(sources.paths());
    if (failOn != null && !failOn.isAtLeast(choice.mildest())) {
      throw RunFailure.unusable(
          "--fail-on %s cannot judge what the minimum severity, %s, leaves out: add --min-severity %s"
              .formatted(failOn.label(), choice.mildest().label(), failOn.label()));
    }
    baseline.read();
    Selection selection =
        sources.selection(sources.sources().withProjects(projects.configs).orWorkingDirectory());
    Scan scan =
        Scan.of(selection)
            .rules(choice)
            .set(set)
            .reuse(reuse())
            .downloads(downloads)
            .facts(!noFacts);
    sampling.applyTo(scan, selection);
    int id = run.start((settings, progress) -> scan.run(database.file, settings, progress));
    try (Database results = database.read()) {
      mentionRetry(results, id);
      mentionProjects(results, id);
      // Each finding of a project is a use that fails, so its notes are listed too.
      boolean isOfProjects = !projects.configs.isEmpty() && sources.sources().isEmpty();
      // Only SARIF holds fixes as edits, which cost a run of `fix`.
      boolean showsEdits = format == ScanOutput.Format.SARIF && !isOfProjects;
      List<PackageFixes> fixes = showsEdits ? fixes(withFindings(choice, results, id)) : List.of();
      Baseline accepted = baseline.after(results, id, "finding").inScan(results, id);
      new ScanOutput(
              format,
              choice.mildest(),
              notes || isOfProjects || failOn == Severity.NOTE,
              accepted,
              surroundings().style(),
              workingDirectory(),
              fixes,
              !ungrouped)
          .write(results, id, out());
      Verdicts verdicts = new Verdicts(results, id);
      return exitCode(failOn == null ? verdicts.withoutGate() : verdicts.ofScan(failOn, accepted));
    }
  }

  private Reuse reuse() {
    if (fresh) {
      return Reuse.NOTHING;
    }
    return retryFailed ? Reuse.CHECKED : Reuse.EVERYTHING;
  }

  private void mentionRetry(Database results, int run) {
    long kept = StoredGaps.notTriedAgain(results, run);
    if (kept > 0) {
      tell(
          "Kept the earlier time-out or crash of "
              + Words.count(kept, "package")
              + ". --retry-failed tries again.");
    }
  }

  /** An application publishes no types, but it uses those of others. */
  private void mentionProjects(Database results, int run) {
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
        .map(config -> workingDirectory().toAbsolutePath().relativize(config).toString())
        .map(Plain::shellWord)
        .ifPresent(
            config ->
                err()
                    .println("If this is an application, try: typequake scan --project " + config));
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

  private List<PackageFixes> fixes(RuleChoice choice) {
    if (choice.only().isEmpty()) {
      return List.of();
    }
    List<PackageFixes> packages =
        run.start(
            (settings, progress) ->
                sources.editable(settings.workingDirectory()).stream()
                    .flatMap(
                        source ->
                            new Fix(source, choice, false, set).run(settings, progress).stream())
                    .toList());
    packages.stream()
        .filter(fixes -> !fixes.isComplete())
        .map(fixes -> fixes.name() + " may lack fixes: " + String.join("; ", fixes.gaps()))
        .forEach(this::tell);
    return packages;
  }
}
