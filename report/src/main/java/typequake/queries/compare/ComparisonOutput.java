package typequake.queries.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.queries.Run;
import typequake.queries.internal.StoredGaps;
import typequake.queries.library.QueryRunner;
import typequake.queries.text.Json;
import typequake.queries.text.Style;
import typequake.results.Coverage;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Prints a stored comparison. */
public final class ComparisonOutput {
  /** For people, or for programs. */
  public enum Format {
    TEXT,
    JSON
  }

  private record Cause(
      String cause, String owner, long broken, long packages, long changes, long recovers) {}

  private final Database database;
  private final Run run;
  private final Estimate estimate;
  private final PrintWriter out;

  public ComparisonOutput(Database database, int run, PrintWriter out) {
    this.database = database;
    this.run = Run.find(database, run);
    this.out = out;
    estimate = Estimate.of(database, run);
  }

  public Estimate estimate() {
    return estimate;
  }

  private Coverage.Tally tally() {
    return StoredGaps.tally(database, run.id());
  }

  public void write(Format format, Style style) {
    if (format == Format.JSON) {
      writeJson();
    } else {
      new ComparisonText(database, run, estimate, out, style).write();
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
    document.put("sides", requireNonNull(run.sides()));
    document.put("estimate", estimate);
    document.put("quick", run.quick());
    document.put("topics", named("comparison-topics"));
    document.put("removed_options", named("removed-options"));
    document.put("causes", causes());
    document.put(
        "packages",
        rows(
            "SELECT package_key, name, version, status, reason FROM packages WHERE run_id = ? ORDER BY package_key"));
    document.put("complete", tally().obstacle() == null);
    document.put("gaps", StoredGaps.rows(database, run.id()));
    document.put("cuts", StoredGaps.cuts(database, run.id()));
    document.put(
        "changes",
        rows(
            "SELECT * EXCLUDE (run_id) FROM changes WHERE run_id = ? ORDER BY package_key, file, line, id"));
    try (JsonGenerator json = Json.indented(out)) {
      new ObjectMapper().writeValue(json, document);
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
