package typequake.queries.compare;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.queries.library.QueryRunner;
import typequake.queries.scan.Verdict;
import typequake.queries.text.Words;
import typequake.results.Severity;
import typequake.results.Status;
import typequake.results.store.Database;

/**
 * How much a comparison breaks. The counts are of packages.
 *
 * @param downloads null if none are known
 * @param sample null if the whole corpus was compared
 */
public record Estimate(
    long packages,
    long checked,
    long partly,
    long untyped,
    long broken,
    long directly,
    long changed,
    long fixed,
    @Nullable Downloads downloads,
    @Nullable Sampled sample) {

  /** Weekly, among the checked packages where they are known. */
  public record Downloads(long broken, long checked) {}

  /** The interval is null if none of the drawn packages could be checked. */
  public record Sampled(long population, long drawn, long seed, @Nullable Interval interval) {}

  public static Estimate of(Database database, int run) {
    String withStatus = "SELECT count(*) FROM packages WHERE run_id = ? AND status = ?";
    long partly = database.number(withStatus, run, Status.INCOMPLETE.label());
    long untyped = database.number(withStatus, run, Status.NO_TYPES.label());
    List<Sampled> samples =
        database.list(
            "FROM samples WHERE run_id = ?",
            row ->
                new Sampled(
                    row.number("population"), row.number("drawn"), row.number("seed"), null),
            run);
    return new QueryRunner(database)
        .list(
            "comparison-estimate",
            Map.of("run", Integer.toString(run)),
            row ->
                new Estimate(
                    row.number("packages"),
                    row.number("checked"),
                    partly,
                    untyped,
                    row.number("broken"),
                    row.number("directly"),
                    row.number("changed"),
                    row.number("fixed"),
                    row.value("checked_downloads") == null
                        ? null
                        : new Downloads(
                            row.number("broken_downloads"), row.number("checked_downloads")),
                    samples.isEmpty()
                        ? null
                        : withInterval(
                            samples.get(0), row.number("broken"), row.number("checked"))))
        .get(0);
  }

  /** What {@code --fail-on} makes of it: a break is an error, and a change of meaning a warning. */
  public Verdict verdict(Severity failOn) {
    if (broken > 0) {
      return new Verdict(
          Verdict.Outcome.FOUND,
          "broken: " + Words.share(broken, checked) + " of the checked packages");
    }
    if (changed > 0 && Severity.WARNING.isAtLeast(failOn)) {
      return new Verdict(
          Verdict.Outcome.FOUND,
          "changed in meaning: " + Words.share(changed, checked) + " of the checked packages");
    }
    long doubtful = packages - checked - untyped + partly;
    if (doubtful > 0) {
      return new Verdict(
          Verdict.Outcome.UNCHECKED,
          "--fail-on cannot pass: %s of %s could not be checked in full"
              .formatted(Words.number(doubtful), Words.count(packages, "package")));
    }
    return checked == 0
        ? new Verdict(Verdict.Outcome.UNCHECKED, "--fail-on cannot pass: no package was analysed")
        : new Verdict(Verdict.Outcome.PASSED, "");
  }

  private static Sampled withInterval(Sampled sample, long broken, long checked) {
    double fraction = (double) sample.drawn() / sample.population();
    return new Sampled(
        sample.population(),
        sample.drawn(),
        sample.seed(),
        checked == 0 ? null : Interval.of(broken, checked, fraction));
  }
}
