package typequake.report.compare;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import typequake.model.Location;
import typequake.queries.Baseline;
import typequake.queries.Plan;
import typequake.queries.Resources;
import typequake.queries.Run;
import typequake.report.sarif.Sarif;
import typequake.report.sarif.SarifLog;
import typequake.report.scan.Places;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/**
 * Prints the breaks of a comparison as SARIF 2.1.0. A break in a project is shown at its own line.
 */
record ComparisonSarif(Database database, Run run, Plan plan, Baseline baseline, Places places) {
  private static final String RULE = "comparison-break";

  void write(PrintWriter out) {
    String summary = "Code that compiles on the first side of a comparison fails on the second.";
    SarifLog log = new SarifLog(run.toolVersion(), List.of(Sarif.Rule.of(RULE, summary)));
    plan.remarks().forEach(remark -> log.notice(remark.stopsGate(), remark.text()));
    if (!plan.isAll() || !run.finished()) {
      database.forEach(
          Resources.reportSql("gap-notices"),
          row ->
              log.notice(
                  row.flag("stops_gate"), row.textOrNull("package") + ": " + row.text("message")),
          run.id());
    }
    database.forEach(Resources.reportSql("breaks"), row -> add(row, log), run.id());
    log.write(out, run.finished());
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

  private String path(Row row) {
    String folder = row.folder("directory");
    return folder == null
        ? row.text("package") + "/" + row.text("file")
        : places.path(Places.real(Path.of(folder)).resolve(row.text("file")).normalize());
  }
}
