package typequake.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typequake.queries.Verdicts;
import typequake.report.compare.ComparisonOutput;
import typequake.report.support.SupportOutput;
import typequake.results.store.Database;
import typequake.runner.compare.Support;

@Command(
    name = "support",
    description = "Tells with which compilers and settings a package works. The default is \".\".",
    footerHeading = "%nExamples:%n",
    footer = {
      "  typequake support",
      "  typequake support --min-compiler 5.0",
      "  typequake support zod --compiler 4.9.5 --compiler next --format json"
    })
final class SupportCommand extends CommandPart implements Callable<Integer> {
  @Mixin private SourceOptions sources = new SourceOptions();

  @Option(
      names = "--compiler",
      paramLabel = "COMPILER",
      description =
          "A compiler to try. It can be repeated (default: a spread of releases from 4.0 on).")
  private List<String> compilers = new ArrayList<>();

  @Option(
      names = "--setting",
      paramLabel = "NAME",
      split = ",",
      description =
          "Only these of base, bundler, node16-cjs, node16-esm, node10, no-interop, no-dom, isolated, strictest and loose.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--min-compiler",
      paramLabel = "VERSION",
      description =
          "Exit with 1 if base, or a named setting, fails from this version on. `stated` takes the one that each package states.")
  private @Nullable String minimum;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Replaces a base compiler option.")
  private Map<String, String> set = new LinkedHashMap<>();

  @Option(names = "--fresh", description = "Reuse no stored result.")
  private boolean fresh;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  private ComparisonOutput.Format format = ComparisonOutput.Format.TEXT;

  @Mixin private DatabaseOption database = new DatabaseOption();

  /** A table has about seventy cells. */
  @Mixin private RunOptions run = new RunOptions(1200);

  @Override
  public Integer call() {
    refuseIf(format == ComparisonOutput.Format.SARIF, "--format is text or json");
    Support support =
        new Support(
            sources.selection(sources.sources().orWorkingDirectory()),
            compilers,
            settings,
            minimum,
            set,
            fresh);
    int id = run.start((settings, progress) -> support.run(database.file, settings, progress));
    try (Database results = database.read()) {
      SupportOutput output = new SupportOutput(results, id);
      if (format == ComparisonOutput.Format.JSON) {
        output.writeJson(out());
      } else {
        output.writeText(surroundings().style(), out());
      }
      Verdicts verdicts = new Verdicts(results, id);
      return exitCode(minimum == null ? verdicts.withoutGate() : verdicts.ofSupport());
    }
  }
}
