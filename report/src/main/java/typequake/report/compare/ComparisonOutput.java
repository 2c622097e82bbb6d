package typequake.report.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.model.RunInfo;
import typequake.queries.Baseline;
import typequake.queries.Estimate;
import typequake.queries.Plan;
import typequake.queries.Run;
import typequake.queries.StoredGaps;
import typequake.queries.library.QueryRunner;
import typequake.queries.text.Json;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.report.scan.Places;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Prints a stored comparison. */
public final class ComparisonOutput {
  /** For people, or for programs. */
  public enum Format {
    TEXT,
    JSON,
    SARIF
  }

  private record Sides(String before, String after) {}

  private record Cause(
      String cause, String owner, long broken, long packages, long changes, long recovers) {}

  private final Database database;
  private final Run run;
  private final Estimate estimate;
  private final PrintWriter out;

  private final Baseline baseline;

  /** What the baseline accepts stays in the estimate, and only passes the gate. */
  public ComparisonOutput(Database database, int run, Baseline baseline, PrintWriter out) {
    this.baseline = baseline;
    this.database = database;
    this.run = Run.find(database, run);
    this.out = out;
    estimate = Estimate.of(database, run);
  }

  public Estimate estimate() {
    return estimate;
  }

  private List<String> accepted() {
    return database
        .list(
            "SELECT DISTINCT id FROM changes WHERE run_id = ? ORDER BY id",
            row -> row.text("id"),
            run.id())
        .stream()
        .filter(baseline::accepts)
        .toList();
  }

  public void write(Format format, Style style) {
    if (format == Format.JSON) {
      writeJson();
    } else if (format == Format.SARIF) {
      writeSarif(Path.of(""));
    } else {
      new ComparisonText(database, run, estimate, out, style).write();
      if (baseline.size() > 0) {
        out.println(
            "The baseline accepts " + Words.count(accepted().size(), "change") + " of these.");
      }
    }
  }

  /** Its breaks, with paths from the repository around this folder. */
  public void writeSarif(Path workingDirectory) {
    try {
      new ComparisonSarif(
              database,
              run,
              baseline,
              Json.indented(out),
              Places.repositoryOf(workingDirectory, workingDirectory))
          .write();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Cause> causes() {
    return new QueryRunner(database)
        .list(
            "comparison-causes",
            Map.of("run", Integer.toString(run.id())),
            row ->
                new Cause(
                    row.text("cause"),
                    row.text("cause_package"),
                    row.number("broken"),
                    row.number("packages"),
                    row.number("changes"),
                    row.number("recovers")));
  }

  private void writeJson() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", 1);
    document.put("run", run.id());
    RunInfo.Sides sides = requireNonNull(run.sides());
    document.put("sides", new Sides(sides.before(), sides.after()));
    document.put("estimate", estimate);
    document.put("quick", run.quick());
    document.put("topics", named("comparison-topics"));
    document.put("removed_options", named("removed-options"));
    document.put("causes", causes());
    document.put(
        "packages",
        rows(
            "SELECT package_key, name, version, status, reason FROM packages WHERE run_id = ? ORDER BY package_key"));
    document.put("complete", estimate.coverage().obstacle() == null);
    document.put("gaps", StoredGaps.rows(database, run.id()));
    document.put("cuts", StoredGaps.cuts(database, run.id()));
    document.put(
        "changes",
        rows(
            "SELECT * EXCLUDE (run_id) FROM changes WHERE run_id = ? ORDER BY package_key, file, line, id"));
    document.put(
        "sites",
        rows(
            "SELECT * EXCLUDE (run_id) FROM sites WHERE run_id = ? ORDER BY project, file, line, col"));
    document.put("plans", Plan.of(database, run.id()));
    document.put("accepted", accepted());
    writeJson(document, out);
  }

  /** Prints any document as the JSON of a command. */
  public static void writeJson(Map<String, Object> document, PrintWriter out) {
    try (JsonGenerator json = Json.indented(out)) {
      json.writePOJO(document);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.println();
  }

  private List<Map<String, @Nullable Object>> rows(String sql) {
    return database.list(sql, Row::values, run.id());
  }

  private List<Map<String, @Nullable Object>> named(String query) {
    return new QueryRunner(database)
        .list(query, Map.of("run", Integer.toString(run.id())), Row::values);
  }
}
