package typequake.queries;

import static typequake.queries.Resources.reportSql;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typequake.model.Coverage;
import typequake.model.Proof;
import typequake.model.Status;
import typequake.queries.library.QueryRunner;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** The counts of a scan. Findings that the baseline accepts are counted apart from all others. */
public final class ScanSummary {
  private record Grade(Severity severity, Proof proof, boolean accepted) {}

  public final Run run;
  public final List<StoredPackage> packages;
  public final List<StoredRules.Failure> failures;
  public final Coverage.Tally coverage;

  /** What was not checked, if the run is about projects alone. */
  public final List<Plan.Remark> remarks;

  public final long refuted;
  public final long silenced;

  /** With the interval for the share of affected packages. */
  public final Estimate.@Nullable Sampled sample;

  private final Map<Grade, Long> counts = new HashMap<>();

  /** Findings that are milder than {@code mildest} are not counted. */
  public ScanSummary(Database database, int id, Baseline baseline, Severity mildest) {

    run = Run.find(database, id);
    packages = StoredPackage.of(database, id);
    failures = StoredRules.failures(database, id);
    coverage = StoredGaps.tally(database, id);
    remarks =
        coverage.ofProjects()
            ? database.list(reportSql("plan-remarks"), Plan.Remark.class, id)
            : List.of();
    Row dropped = database.list(reportSql("dropped-candidates"), Row::copy, id).get(0);
    refuted = dropped.number("refuted");
    silenced = dropped.number("silenced");
    Estimate.Sampled draw = Estimate.Sampled.of(database, id, 0, 0);
    sample =
        draw == null
            ? null
            : new QueryRunner(database)
                .list(
                    "overview",
                    id,
                    row -> draw.about(row.number("affected"), row.number("checked")))
                .get(0);
    database.forEach(
        reportSql("finding-counts"),
        row -> {
          Grade grade = row.with("accepted", baseline.accepts(row.text("id"))).as(Grade.class);
          if (grade.severity().isAtLeast(mildest)) {
            counts.merge(grade, row.number("findings"), Long::sum);
          }
        },
        baseline.size() > 0,
        id);
  }

  public long packages(Status status) {
    return packages.stream().filter(stored -> stored.status() == status).count();
  }

  public long findings(Severity severity) {
    return sum(grade -> grade.severity() == severity && !grade.accepted());
  }

  public long findings(Proof proof) {
    return sum(grade -> grade.proof() == proof && !grade.accepted());
  }

  public long accepted() {
    return sum(Grade::accepted);
  }

  private long sum(Predicate<Grade> test) {
    return counts.entrySet().stream()
        .filter(each -> test.test(each.getKey()))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}
