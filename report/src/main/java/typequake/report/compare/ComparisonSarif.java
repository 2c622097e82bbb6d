package typequake.report.compare;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import typequake.model.Location;
import typequake.queries.Baseline;
import typequake.queries.Resources;
import typequake.queries.Run;
import typequake.queries.StoredGaps;
import typequake.report.sarif.Sarif;
import typequake.report.sarif.SarifLog;
import typequake.report.scan.Places;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/**
 * Prints the breaks of a comparison as SARIF 2.1.0. A break in a project is shown at its own line.
 *
 * @param base what paths are relative to
 */
record ComparisonSarif(
    Database database, Run run, Baseline baseline, JsonGenerator json, Path base) {
  private static final String RULE = "comparison-break";

  void write() throws IOException {
    String summary = "Code that compiles on the first side of a comparison fails on the second.";
    SarifLog log = new SarifLog(run.toolVersion(), List.of(Sarif.Rule.of(RULE, summary)));
    database.forEach(
        "FROM gaps WHERE run_id = ? AND kind <> 'cut' ORDER BY ALL",
        row ->
            log.notice(
                row.flag("stops_gate"), row.textOrNull("package") + ": " + row.text("message")),
        run.id());
    database.forEach(Resources.reportSql("breaks"), row -> add(row, log), run.id());
    log.write(json, StoredGaps.tally(database, run.id()).finished());
  }

  private void add(Row row, SarifLog log) {
    if (baseline.accepts(row.text("id"))) {
      return;
    }
    String advice = row.textOrNull("advice");
    log.add(
        row.text("id"),
        RULE,
        row.text("evidence").equals("generated") ? Severity.WARNING : Severity.ERROR,
        "%s: %s\nThe cause is %s.%s"
            .formatted(
                row.textOrNull("code"),
                row.textOrNull("text_after"),
                row.text("cause"),
                advice == null ? "" : " " + advice),
        new Location(path(row), row.integer("line"), row.integer("col"), 1, row.text("symbol")),
        SarifLog.Details.NONE);
  }

  /** A file of a folder is named from the base if it lies below that, and else absolutely. */
  private String path(Row row) {
    String folder = row.folder("directory");
    if (folder == null) {
      return row.text("package") + "/" + row.text("file");
    }
    Path path = Places.real(Path.of(folder)).resolve(row.text("file")).normalize();
    Path start = Places.real(base);
    return (path.startsWith(start) ? start.relativize(path) : path).toString();
  }
}
