package typequake.report.compare;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import typequake.model.Location;
import typequake.queries.Run;
import typequake.queries.StoredGaps;
import typequake.report.sarif.Sarif;
import typequake.report.sarif.SarifResults;
import typequake.report.scan.Baseline;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/**
 * Prints the breaks of a comparison as SARIF 2.1.0. One in a project stands at the project's own
 * line.
 *
 * @param base what paths are relative to
 */
record ComparisonSarif(
    Database database, Run run, Baseline baseline, JsonGenerator log, Path base) {
  private static final String RULE = "comparison-break";

  void write() throws IOException {
    Sarif.begin(log, run.toolVersion());
    Sarif.rule(
        log, RULE, "Code that compiles on the first side of a comparison fails on the second.");
    SarifResults results = new SarifResults();
    List<Sarif.Notice> notices =
        database.list(
            "FROM gaps WHERE run_id = ? AND kind <> 'cut' ORDER BY ALL",
            row ->
                new Sarif.Notice(
                    row.flag("stops_gate"), row.textOrNull("package") + ": " + row.text("message")),
            run.id());
    database.forEach(
        """
        SELECT c.*, p.directory, if((s.file, s.line) = (c.file, c.line), s.col, 0) AS col, o.message AS advice
        FROM changes c JOIN packages p USING (run_id, package_key)
        LEFT JOIN sites s ON (s.run_id, s.package_key, s.change_id) = (c.run_id, c.package_key, c.id)
        LEFT JOIN removed_options o ON (o.run_id, o.package_key, o.compiler_option) = (c.run_id, c.package_key, c.symbol) AND c.error_file IS NULL
        WHERE c.run_id = ? AND c.verdict = 'broken' ORDER BY c.package_key, c.file, c.line, c.id
        """,
        row -> result(row, results),
        run.id());
    results.end(log, StoredGaps.tally(database, run.id()).finished(), notices);
  }

  private void result(Row row, SarifResults results) {
    if (baseline.accepts(row.text("id"))) {
      return;
    }
    String directory = row.folder("directory");
    String advice = row.textOrNull("advice");
    try {
      JsonGenerator json =
          results.begin(
              RULE,
              0,
              row.text("evidence").equals("generated") ? Severity.WARNING : Severity.ERROR);
      Sarif.message(
          json,
          "message",
          row.textOrNull("code")
              + ": "
              + row.textOrNull("text_after")
              + "\nThe cause is "
              + row.text("cause")
              + "."
              + (advice == null ? "" : " " + advice));
      Sarif.location(
          json,
          "locations",
          new Location(
              directory == null
                  ? row.text("package") + "/" + row.text("file")
                  : Sarif.path(Path.of(directory), row.text("file"), base),
              row.integer("line"),
              row.value("col") == null ? 0 : row.integer("col"),
              1,
              row.text("symbol")));
      Sarif.fingerprint(json, row.text("id"));
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
