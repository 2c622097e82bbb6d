package typequake.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import typequake.model.PackageFixes;
import typequake.queries.Baseline;
import typequake.queries.Verdicts;
import typequake.report.scan.ScanOutput;
import typequake.results.Severity;
import typequake.results.store.Database;

/**
 * The flags of {@code scan} that say how its results are printed and judged. Call {@link #check}
 * before the run, and {@link #present} after it.
 */
final class ScanOutputOptions {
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

  private Severity mildest = Severity.NOTE;

  /** Refuses a wrong call or an unusable baseline, before any time is spent on the run. */
  void check(CommandLine command, Severity minimum) {
    mildest = minimum;
    if (failOn != null && !failOn.isAtLeast(mildest)) {
      throw new ParameterException(
          command,
          "--fail-on %s cannot judge what the minimum severity, %s, leaves out: add --min-severity %s"
              .formatted(failOn.label(), mildest.label(), failOn.label()));
    }
    baseline.read(command);
  }

  /** Whether the output holds fixes as edits, which costs a run of {@code fix}. */
  boolean showsEdits() {
    return format == ScanOutput.Format.SARIF;
  }

  /** Prints a stored run, and gives the exit code. */
  int present(CommandLine command, Database database, int run, List<PackageFixes> fixes) {
    Baseline accepted = baseline.after(command, database, run, "finding").inScan(database, run);
    new ScanOutput(
            format,
            mildest,
            notes || failOn == Severity.NOTE,
            accepted,
            OutputStyle.current(),
            Surroundings.of(command).workingDirectory(),
            fixes,
            !ungrouped)
        .write(database, run, command.getOut());
    Verdicts verdicts = new Verdicts(database, run);
    return ExitCode.of(
        failOn == null ? verdicts.withoutGate() : verdicts.ofScan(failOn, accepted),
        command.getErr());
  }
}
