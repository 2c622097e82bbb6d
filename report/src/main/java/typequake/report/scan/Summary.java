package typequake.report.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.Coverage;
import typequake.model.Proof;
import typequake.model.Status;
import typequake.queries.Baseline;
import typequake.queries.Estimate;
import typequake.queries.Run;
import typequake.queries.StoredGaps;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRules;
import typequake.report.site.Figures;
import typequake.results.Severity;
import typequake.results.store.Database;

/** The counts of a run. Findings that the baseline accepts are counted apart from all others. */
final class Summary {
  final Run run;
  final List<StoredPackage> packages;
  final List<StoredRules.Failure> failures;
  final Coverage.Tally coverage;

  /** The keys of the packages that have a gap which stops a gate. */
  final Set<String> stopped;

  final List<Map<String, @Nullable Object>> gaps;
  final long cuts;
  final long refuted;
  final long silenced;

  /** With the interval for the share of affected packages. */
  final Estimate.@Nullable Sampled sample;

  private final Map<Grade, Long> counts = new HashMap<>();
  private long accepted;

  Summary(Database database, Run run, Baseline baseline, Severity mildest) {
    this.run = run;
    this.packages = StoredPackage.of(database, run.id());
    this.failures = StoredRules.failures(database, run.id());
    this.sample =
        database.number("SELECT count(*) FROM samples WHERE run_id = ?", run.id()) == 0
            ? null
            : new Figures(database, run).sample();
    this.coverage = StoredGaps.tally(database, run.id());
    this.stopped = StoredGaps.stoppedKeys(database, run.id());
    this.gaps = StoredGaps.rows(database, run.id());
    this.cuts = StoredGaps.cuts(database, run.id());
    List<Long> dropped = new ArrayList<>();
    database.forEach(
        "SELECT sum(refuted) AS refuted, sum(silenced) AS silenced FROM rule_results WHERE run_id = ?",
        row -> dropped.addAll(List.of(row.number("refuted"), row.number("silenced"))),
        run.id());
    this.refuted = dropped.get(0);
    this.silenced = dropped.get(1);
    database.forEach(
        """
        SELECT CASE WHEN ? THEN id ELSE '' END AS matched_id, severity, proof, count(*) AS findings
        FROM findings WHERE run_id = ? GROUP BY 1, 2, 3
        """,
        row -> {
          if (!row.label("severity", Severity.class).isAtLeast(mildest)) {
            return;
          }
          if (baseline.accepts(row.text("matched_id"))) {
            accepted += row.number("findings");
          } else {
            counts.merge(
                new Grade(row.label("severity", Severity.class), row.label("proof", Proof.class)),
                row.number("findings"),
                Long::sum);
          }
        },
        baseline.size() > 0,
        run.id());
  }

  private record Grade(Severity severity, Proof proof) {}

  long packages(Status status) {
    return packages.stream().filter(stored -> stored.status() == status).count();
  }

  long findings(Severity severity, Proof proof) {
    return counts.getOrDefault(new Grade(severity, proof), 0L);
  }

  long findings(Severity severity) {
    return findings(severity, Proof.PROVEN) + findings(severity, Proof.UNDECIDED);
  }

  long findings(Proof proof) {
    return Stream.of(Severity.values()).mapToLong(severity -> findings(severity, proof)).sum();
  }

  long accepted() {
    return accepted;
  }
}
