package typequake.report.compare;

import static java.util.Objects.requireNonNull;
import static typequake.queries.Resources.reportSql;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typequake.model.RunInfo;
import typequake.queries.Baseline;
import typequake.queries.Estimate;
import typequake.queries.Plan;
import typequake.queries.Run;
import typequake.queries.StoredGaps;
import typequake.queries.library.QueryRunner;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.report.JsonDocument;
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

  @JsonPropertyOrder({"cause", "owner"})
  @JsonNaming(SnakeCaseStrategy.class)
  private record Cause(
      String cause,
      @JsonProperty("owner") String causePackage,
      long broken,
      long packages,
      long changes,
      @Nullable Long recovers,
      @Nullable Long failsNow,
      @Nullable Long alreadyFailed,
      @Nullable String place,
      @Nullable String text) {}

  private final Database database;
  private final Run run;
  private final Estimate estimate;
  private final Plan plan;
  private final PrintWriter out;

  private final Baseline baseline;

  /** What the baseline accepts stays in the estimate, and only passes the gate. */
  public ComparisonOutput(Database database, int run, Baseline baseline, PrintWriter out) {
    this.baseline = baseline;
    this.database = database;
    this.run = Run.find(database, run);
    this.out = out;
    estimate = Estimate.of(database, run);
    plan = Plan.of(database, run);
  }

  public Estimate estimate() {
    return estimate;
  }

  private List<String> accepted() {
    return database.texts(reportSql("change-ids"), run.id()).stream()
        .filter(baseline::accepts)
        .toList();
  }

  /** The text also has the lines on how to apply the patches. */
  public void write(Format format, Style style, List<String> howToApply) {
    if (format == Format.JSON) {
      writeJson();
    } else {
      PlanText text = new PlanText(plan, howToApply, out, style);
      if (plan.isAll()) {
        text.write(run, database.file());
      } else {
        new ComparisonText(database, run, estimate, out, style).write(text);
      }
      if (baseline.size() > 0) {
        out.println(
            "The baseline accepts " + Words.count(accepted().size(), "change") + " of these.");
      }
    }
  }

  /** Its breaks, with paths from the repository around this folder. */
  public void writeSarif(Path workingDirectory) {
    new ComparisonSarif(database, run, plan, baseline, Places.inRepositoryOf(workingDirectory))
        .write(out);
  }

  private void writeJson() {
    RunInfo.Sides sides = requireNonNull(run.sides());
    QueryRunner queries = new QueryRunner(database);
    Function<Row, Object> columns = row -> new TreeMap<>(row.values());
    new JsonDocument(database, run.id())
        .put("sides", new Sides(sides.before(), sides.after()))
        .put("estimate", estimate)
        .put("quick", run.quick())
        .put("topics", queries.list("comparison-topics", run.id(), columns))
        .put("removed_options", queries.list("removed-options", run.id(), columns))
        .put("causes", queries.list("comparison-causes", run.id(), row -> row.as(Cause.class)))
        .putRows("packages")
        .put("complete", estimate.coverage().obstacle() == null)
        .put("gaps", StoredGaps.rows(database, run.id()))
        .put("cuts", StoredGaps.cuts(database, run.id()))
        .putRows("changes")
        .putRows("sites")
        .put("plan", PlanJson.totals(plan))
        .put("plans", PlanJson.projects(plan))
        .put("accepted", accepted())
        .print(out);
  }
}
