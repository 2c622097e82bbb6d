package typequake.report.scan;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import typequake.model.PackageFixes;
import typequake.queries.Baseline;
import typequake.queries.Findings;
import typequake.queries.ScanSummary;
import typequake.queries.text.Style;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.StoreException;

/**
 * Prints a stored scan.
 *
 * @param mildest milder findings are neither printed nor counted
 * @param listNotes whether text lists notes; JSON and SARIF always do
 * @param baseline findings to leave out, as {@link Baseline#inScan} has matched them
 * @param workingDirectory what paths are relative to
 * @param fixes for SARIF, which holds them as edits
 * @param groups whether text prints a shape that a package repeats once, with its count
 */
public record ScanOutput(
    Format format,
    Severity mildest,
    boolean listNotes,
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

  public void write(Database database, int runId, PrintWriter out) {

    ScanSummary summary = new ScanSummary(database, runId, baseline, mildest);
    boolean notes = format != Format.TEXT || listNotes;
    try {
      ScanPrinter printer =
          switch (format) {
            case TEXT -> new TextPrinter(this, database.file(), summary, out);
            case JSON -> new JsonPrinter(database, summary, out);
            case SARIF -> new SarifPrinter(database, summary, fixes, out);
          };
      Places places =
          format == Format.SARIF
              ? Places.inRepositoryOf(workingDirectory)
              : new Places(workingDirectory);

      Findings.forEach(
          database,
          runId,
          notes || mildest != Severity.NOTE ? mildest : Severity.WARNING,
          (finding, source) -> {
            try {
              if (!baseline.accepts(finding.id())) {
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
  }
}
