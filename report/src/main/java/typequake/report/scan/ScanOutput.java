package typequake.report.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.PackageFixes;
import typequake.queries.Baseline;
import typequake.queries.Findings;
import typequake.queries.Run;
import typequake.queries.StoredRules;
import typequake.queries.text.Style;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.StoreException;

/**
 * Prints a stored scan, and judges it.
 *
 * @param mildest milder findings are neither printed nor counted
 * @param listNotes whether text lists notes; JSON and SARIF always do
 * @param failOn the mildest severity that fails the gate, or null for no gate
 * @param baseline findings to leave out, both from the output and from the gate
 * @param workingDirectory what paths are relative to
 * @param fixes for SARIF, which holds them as edits
 * @param groups whether text prints a shape that a package repeats once, with its count
 */
public record ScanOutput(
    Format format,
    Severity mildest,
    boolean listNotes,
    @Nullable Severity failOn,
    Baseline baseline,
    Style style,
    Path workingDirectory,
    List<PackageFixes> fixes,
    boolean groups) {

  /** Who reads the output: a person, a script, or a code scanning service. */
  public enum Format {
    TEXT,
    JSON,
    SARIF
  }

  public Verdict write(Database database, int runId, Writer out) {
    Baseline accepted = baseline.inScan(database, runId);
    Summary summary = new Summary(database, Run.find(database, runId), accepted, mildest);
    boolean notes = format != Format.TEXT || listNotes || failOn == Severity.NOTE;
    try {
      ScanPrinter printer =
          switch (format) {
            case TEXT -> new TextPrinter(out, summary, style, notes, groups, database.file());
            case JSON -> new JsonPrinter(out, summary);
            case SARIF ->
                new SarifPrinter(
                    out, summary, StoredRules.of(database, runId), new ConfirmedFixes(fixes));
          };
      Places places =
          new Places(
              format == Format.SARIF ? Places.repositoryOf(workingDirectory) : workingDirectory);
      printer.begin();
      Findings.forEach(
          database,
          runId,
          notes || mildest != Severity.NOTE ? mildest : Severity.WARNING,
          (finding, source) -> {
            try {
              if (!accepted.accepts(finding.id())) {
                printer.print(finding, places.of(finding, source));
              }
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      printer.end();
      out.flush();
    } catch (IOException | UncheckedIOException e) {
      throw StoreException.failed("cannot print the findings", e);
    }
    return failOn == null ? Verdict.withoutGate(summary.coverage) : summary.verdict(failOn);
  }
}
