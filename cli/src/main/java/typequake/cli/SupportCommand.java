package typequake.cli;

import java.util.ArrayList;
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
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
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
final class SupportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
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
    CommandLine command = spec.commandLine();
    if (format == ComparisonOutput.Format.SARIF) {
      throw new ParameterException(command, "--format is text or json");
    }
    Support support =
        new Support(
            sources.selection(command, sources.sources().orWorkingDirectory()),
            compilers,
            settings,
            minimum,
            set,
            fresh);
    int id;
    try (ProgressLine progress = ProgressLine.on(command)) {
      id = support.run(database.file, run.settings(command), progress);
    }
    try (Database results = Database.openForReading(database.file)) {
      SupportOutput output = new SupportOutput(results, id);
      if (format == ComparisonOutput.Format.JSON) {
        output.writeJson(command.getOut());
      } else {
        output.writeText(OutputStyle.current(), command.getOut());
      }
      Verdicts verdicts = new Verdicts(results, id);
      return ExitCode.of(
          minimum == null ? verdicts.withoutGate() : verdicts.ofSupport(), command.getErr());
    }
  }
}
