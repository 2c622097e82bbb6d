package typequake.queries;

import static typequake.queries.Resources.reportSql;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typequake.model.Bump;
import typequake.model.Change;
import typequake.model.Coverage;
import typequake.model.Evidence;
import typequake.model.Gate;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Reads from a stored run what a {@link Gate} has to know, and lets it judge. */
public record Verdicts(Database database, int run) {

  public Gate.Verdict withoutGate() {
    return Gate.NONE.judge(StoredGaps.tally(database, run), null);
  }

  /**
   * Counts the proven findings that a baseline, matched by {@link Baseline#inScan}, does not
   * accept.
   */
  public Gate.Verdict ofScan(Severity failOn, Baseline baseline) {
    long found =
        count(
            "SELECT id, severity FROM findings WHERE run_id = ? AND proof = 'proven'",
            row ->
                row.label("severity", Severity.class).isAtLeast(failOn)
                    && !baseline.accepts(row.text("id")));
    Coverage.Tally all = StoredGaps.tally(database, run);
    return Gate.FAIL_ON.judge(
        all.stopped() == 0 ? all : all.withStopped(stoppedDespite(baseline)),
        found == 0
            ? null
            : Words.count(found, "proven finding") + " met --fail-on " + failOn.label());
  }

  /**
   * Counts the changes that the baseline does not accept, and whose evidence is at least this
   * strong.
   */
  public Gate.Verdict ofComparison(
      Estimate estimate, Severity failOn, Evidence least, Baseline baseline) {
    boolean countsMeaning = Gate.counts(Change.Verdict.CHANGED, Evidence.GENERATED, failOn, least);
    boolean hasUndecided =
        count(
                    "SELECT id FROM api_changes WHERE run_id = ? AND effect = 'undecided'",
                    row -> !baseline.accepts(row.text("id")))
                > 0
            || (countsMeaning
                && database.number(
                        "SELECT count(*) FROM gaps WHERE run_id = ? AND kind = 'undecided' AND file IS NOT NULL",
                        run)
                    > 0);
    Coverage.Tally tally = StoredGaps.tally(database, run, hasUndecided);
    if (baseline.size() > 0) {
      return Gate.FAIL_ON.judge(tally, notAccepted(failOn, least, baseline));
    }
    String found = estimate.found(least, countsMeaning);
    return Gate.FAIL_ON.judge(
        tally, found != null && tally.ofProjects() ? Plan.of(database, run).found() : found);
  }

  /** Counts the promised cells that fail. A cell that nobody promised need not be checked. */
  public Gate.Verdict ofSupport() {
    List<String> failing = database.texts(reportSql("failing-promises"), run);
    String more =
        failing.size() > 1 ? ", and so do " + Words.count(failing.size() - 1L, "more cell") : "";
    Coverage.Tally all = StoredGaps.tally(database, run);
    long stopped = database.number(reportSql("stopped-in-support"), run);
    return Gate.MIN_COMPILER.judge(
        all.withStopped(stopped), failing.isEmpty() ? null : Plain.line(failing.get(0) + more));
  }

  /** Counts the releases whose version number is too small for a step of {@code least} or more. */
  public static Gate.Verdict ofReleases(ReleaseRun stored, Bump least) {
    String found =
        stored.releases().stream()
            .filter(release -> release.isTooSmall(least))
            .map(
                release ->
                    "%s needs a %s release, and %s is none"
                        .formatted(
                            release.earlier().name(),
                            release.needed().label(),
                            release.nextVersion()))
            .map(Plain::line)
            .collect(Collectors.joining("; "));
    return Gate.VERSION.judge(
        stored.tally(StoredRelease::mayHideBreak), found.isEmpty() ? null : found);
  }

  /** How many packages have a gap that no accepted finding explains. */
  private long stoppedDespite(Baseline baseline) {
    Set<String> stopped = new HashSet<>();
    database.forEach(
        reportSql("explained-gaps"),
        row -> {
          String finding = row.textOrNull("id");
          if (finding == null || !baseline.accepts(finding)) {
            stopped.add(row.text("package_key"));
          }
        },
        run);
    return stopped.size();
  }

  private @Nullable String notAccepted(Severity failOn, Evidence least, Baseline baseline) {
    // An error in a test is accepted with the break that it follows from.
    long open =
        count(
            reportSql("gated-changes"),
            row ->
                !baseline.accepts(row.text("id"))
                    && !baseline.accepts(row.text("own"))
                    && Gate.counts(
                        row.label("verdict", Change.Verdict.class),
                        row.label("evidence", Evidence.class),
                        failOn,
                        least));
    return open == 0 ? null : Words.count(open, "change") + " that the baseline does not accept";
  }

  private long count(String sql, Predicate<Row> test) {
    return Collections.frequency(database.list(sql, test::test, run), true);
  }
}
