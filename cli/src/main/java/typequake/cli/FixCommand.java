package typequake.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import typequake.model.Gate;
import typequake.model.PackageFixes;
import typequake.queries.text.Plain;
import typequake.report.fix.FixOutput;
import typequake.runner.Fix;
import typequake.runner.FixWriter;

@Command(
    name = "fix",
    description = {
      "Prints a patch with the fixes that the compiler confirms.",
      "A fix that is the author's choice is made only when --rule names its rule."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  typequake fix | git apply",
      "  typequake fix --write",
      "  typequake fix types --rule optional-without-undefined --write"
    })
final class FixCommand extends CommandPart implements Callable<Integer> {
  /** Confirming fixes takes several analyses of a package. */
  private static final int TIMEOUT_SECONDS = 900;

  @Parameters(
      paramLabel = "FOLDER",
      arity = "0..1",
      description = "A package's folder, or a .d.ts file. The default is \".\".")
  private Path source = Path.of(".");

  @Option(names = "--write", description = "Change the files, and print no patch.")
  private boolean write;

  @Mixin private RuleOptions rules = new RuleOptions();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Replaces a base compiler option, as in lib=es2022,dom.")
  private Map<String, String> set = new LinkedHashMap<>();

  @Mixin private RunOptions run = new RunOptions(TIMEOUT_SECONDS);

  @Override
  public Integer call() {
    Fix fix = new Fix(source, rules.choice(List.of(source)), rules.namesRules(), set);
    List<PackageFixes> packages = run.start(fix::run);
    FixOutput output = new FixOutput(packages, workingDirectory());
    if (write) {
      FixWriter.write(packages);
    } else {
      // A program needs the exact text; a terminal would obey the control characters in it.
      CommandGuard.lifted(out())
          .print(Surroundings.isTerminal("out") ? Plain.block(output.patch()) : output.patch());
      out().flush();
    }
    output.explain(err(), write);
    return Gate.ofFixes(packages).exitCode();
  }
}
