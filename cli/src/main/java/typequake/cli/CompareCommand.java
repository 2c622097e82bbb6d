package typequake.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typequake.crawler.Sources;
import typequake.model.Evidence;
import typequake.queries.Baseline;
import typequake.queries.Verdicts;
import typequake.report.compare.ComparisonOutput;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.runner.Selection;
import typequake.runner.compare.Compare;
import typequake.runner.compare.PatchFolder;
import typequake.runner.compare.Variation;

@Command(
    name = "compare",
    description =
        "Estimates what a compiler, an option or a dependency breaks. The default is \".\".",
    footerHeading = "%nExamples:%n",
    footer = {
      "  typequake compare --installed . --from 5.9.3 --to next",
      "  typequake compare --option exactOptionalPropertyTypes --fail-on error",
      "  typequake compare --all-types --sample 400 --with ./types/node"
    })
final class CompareCommand extends CommandPart implements Callable<Integer> {
  @Mixin private SourceOptions sources = new SourceOptions();
  @Mixin private ProjectOption projects = new ProjectOption();

  @Option(
      names = "--patches",
      paramLabel = "DIR",
      description =
          "Writes a project's confirmed patches, for git apply and for its package manager.")
  private @Nullable Path patches;

  @Option(
      names = "--from",
      paramLabel = "COMPILER",
      description =
          "A version or tag of TypeScript, the folder of a package or build, or an executable.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "COMPILER", description = "The one to try in its place.")
  private @Nullable String to;

  @Option(
      names = "--option",
      paramLabel = "NAME[=VALUE]",
      description = "Compares a compiler option off with on, or its base value with VALUE.")
  private List<String> options = new ArrayList<>();

  @Option(
      names = "--with",
      paramLabel = "SPEC",
      description =
          "A package, on disk or in the registry, that replaces its namesake everywhere. Can be repeated.")
  private List<String> substitutes = new ArrayList<>();

  @Option(
      names = "--compiler",
      paramLabel = "COMPILER",
      description = "The compiler for --option and --with (default: the pinned one).")
  private @Nullable String compiler;

  @Option(names = "--consumers", paramLabel = "DIR", description = "Code that uses the packages.")
  private @Nullable Path consumers;

  @Option(
      names = "--quick",
      description = "Checks only declarations, imports and code that people wrote.")
  private boolean quick;

  @Option(
      names = "--only-changed",
      paramLabel = "RUN",
      description =
          "Only the packages with a change in that comparison. Its sources are the default.")
  private @Nullable Integer onlyChanged;

  @Option(
      names = "--where",
      paramLabel = "FILE.sql",
      description =
          "Only the packages that this query names in the latest scan. Its sources are the default.")
  private @Nullable String where;

  @Option(names = "--param", paramLabel = "NAME=VALUE", description = "A parameter of that query.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Mixin private SampleOptions sampling = new SampleOptions();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Replaces a base compiler option on both sides.")
  private Map<String, String> set = new LinkedHashMap<>();

  @Option(names = "--fresh", description = "Reuse no stored result.")
  private boolean fresh;

  @Option(
      names = "--downloads",
      paramLabel = "SOURCE",
      arity = "0..1",
      fallbackValue = "npm",
      description = "Weekly downloads, for weighting: npm (the default), a URL, or a CSV file.")
  private @Nullable String downloads;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json or sarif.")
  private ComparisonOutput.Format format = ComparisonOutput.Format.TEXT;

  @Option(
      names = "--fail-on",
      paramLabel = "SEVERITY",
      description =
          "error: exit with 1 on a break. warning: on a change of meaning too. Exit with 3 if a package could not be checked.")
  private @Nullable Severity failOn;

  @Option(
      names = "--evidence",
      paramLabel = "KIND",
      description =
          "tests, examples, imports, declarations or generated. --fail-on counts only what is at least this real.")
  private @Nullable Evidence evidence;

  @Mixin private BaselineOptions baseline = new BaselineOptions();
  @Mixin private DatabaseOption database = new DatabaseOption();
  @Mixin private RunOptions run = new RunOptions();

  @Override
  public Integer call() {
    refuseIf(evidence != null && failOn == null, "--evidence narrows --fail-on: give that too");
    refuseIf(where != null && onlyChanged != null, "give only one of --where and --only-changed");
    refuseIf(where == null && !parameters.isEmpty(), "--param is for --where: give that too");
    baseline.read();
    Sources named = sources.sources().withProjects(projects.configs);
    Selection selection =
        sources.selection(
            onlyChanged == null && where == null ? named.orWorkingDirectory() : named);
    Compare compare =
        Compare.of(selection, variation())
            .set(set)
            .consumers(consumers)
            .fresh(fresh)
            .downloads(downloads)
            .quick(quick)
            .onlyChanged(onlyChanged)
            .where(where)
            .parameters(parameters);
    sampling.applyTo(compare, selection);
    int id = run.start((settings, progress) -> compare.run(database.file, settings, progress));
    try (Database results = database.read()) {
      Baseline accepted = baseline.after(results, id, "change");
      ComparisonOutput output = new ComparisonOutput(results, id, accepted, out());
      List<String> howToApply = List.of();
      try {
        if (patches != null) {
          howToApply =
              PatchFolder.write(
                  results, id, patches, workingDirectory(), surroundings().environment());
        }
      } finally {
        // The plan holds even if its patches cannot be written.
        if (format == ComparisonOutput.Format.SARIF) {
          output.writeSarif(workingDirectory());
        } else {
          output.write(format, surroundings().style(), howToApply);
        }
      }
      if (format != ComparisonOutput.Format.TEXT) {
        howToApply.forEach(this::tell);
      }
      Verdicts verdicts = new Verdicts(results, id);
      return exitCode(
          failOn == null
              ? verdicts.withoutGate()
              : verdicts.ofComparison(
                  output.estimate(),
                  failOn,
                  requireNonNullElse(evidence, Evidence.GENERATED),
                  accepted));
    }
  }

  private Variation variation() {
    boolean ofCompilers = from != null || to != null;
    long kinds =
        Stream.of(ofCompilers, !options.isEmpty(), !substitutes.isEmpty())
            .filter(given -> given)
            .count();
    // Only a project can take several changes at once.
    boolean mayMix = !projects.configs.isEmpty() && sources.sources().isEmpty();
    refuseIf(
        kinds == 0 || (kinds > 1 && !mayMix),
        mayMix
            ? "give --from with --to, --option or --with"
            : "give exactly one of --from with --to, --option and --with");
    refuseIf(
        ofCompilers && (from == null || to == null || compiler != null),
        "--from and --to go together, and without --compiler");
    return new Variation(substitutes, ofCompilers ? from : compiler, to, options);
  }
}
