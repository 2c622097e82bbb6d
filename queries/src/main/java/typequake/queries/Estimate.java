package typequake.queries;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.Coverage;
import typequake.model.Evidence;
import typequake.queries.library.QueryRunner;
import typequake.queries.text.Words;
import typequake.results.store.Database;
import typequake.results.store.Row;

/**
 * How much a comparison breaks. The counts are of packages.
 *
 * @param outcomes null if the run did not count errors
 * @param broken whatever the evidence
 * @param downloads null if none are known
 * @param sample null if the whole corpus was compared
 */
@JsonPropertyOrder({"outcomes", "evidence"})
public record Estimate(
    @Nullable Outcomes outcomes,
    long packages,
    long checked,
    long partly,
    long untyped,
    long broken,
    long directly,
    long changed,
    long fixed,
    @Nullable Downloads downloads,
    @Nullable Sampled sample,
    Breaks evidence,
    @JsonIgnore Coverage.Tally coverage) {

  private static final String UNTYPED =
      "SELECT count(*) FROM packages WHERE run_id = ? AND status = 'no-types'";

  /**
   * What became of the checked packages, by a plain {@code tsc} of each side.
   *
   * @param failsNow those that passed before, and do not now
   * @param usesFail those that passed before and still do, but have a real break
   * @param alreadyFailed those that failed before, and get a new error
   * @param downloads of those that fail now, among those that passed before
   * @param interval for the same share, in a sample
   */
  @JsonNaming(SnakeCaseStrategy.class)
  public record Outcomes(
      long passedBefore,
      long failsNow,
      long usesFail,
      long failedBefore,
      long alreadyFailed,
      @Nullable Downloads downloads,
      @Nullable Interval interval) {}

  /** Weekly, among the checked packages where they are known. */
  public record Downloads(long broken, long checked) {}

  /** The interval is null if none of the drawn packages could be checked. */
  public record Sampled(long population, long drawn, long seed, @Nullable Interval interval) {

    /** The draw of a run, with the interval for the share that {@code hits} have. Null for none. */
    public static @Nullable Sampled of(Database database, int run, long hits, long checked) {
      List<Sampled> draws =
          database.list(
              "SELECT *, NULL AS interval FROM samples WHERE run_id = ?", Sampled.class, run);
      return draws.isEmpty() ? null : draws.get(0).about(hits, checked);
    }

    /** The same draw, with the interval for another share. */
    public Sampled about(long hits, long checked) {
      return new Sampled(
          population,
          drawn,
          seed,
          checked == 0 ? null : Interval.of(hits, checked, (double) drawn / population));
    }

    /**
     * The draw and its interval in words. {@code predicate} is what packages do, such as "break".
     */
    public String describe(String predicate) {
      return describe("can be checked", predicate);
    }

    /** The same for a share of those packages that, for example, "passed before". */
    public String describe(String whole, String predicate) {
      return "Drawn with seed %s: %s packages. %s"
          .formatted(
              seed,
              Words.share(drawn, population),
              interval == null
                  ? "None of them " + whole + "."
                  : "Of all that "
                      + whole
                      + ", "
                      + interval.describe()
                      + " "
                      + predicate
                      + " (95% interval).");
    }
  }

  /**
   * The broken packages, each under the strongest evidence that it has.
   *
   * @param real the sum of the next three
   * @param downloads the weekly downloads of the real ones, where any are known
   * @param interval for the share of the real ones, in a sample
   */
  public record Breaks(
      long real,
      long tests,
      long examples,
      long imports,
      long declarations,
      long generated,
      @Nullable Long downloads,
      @Nullable Interval interval) {
    long atLeast(Evidence least) {
      return switch (least) {
        case TESTS -> tests;
        case EXAMPLES -> tests + examples;
        case IMPORTS -> tests + examples + imports;
        case DECLARATIONS -> real;
        case GENERATED -> real + generated;
      };
    }
  }

  public static Estimate of(Database database, int run) {
    Row row = new QueryRunner(database).list("comparison-estimate", run, Row::copy).get(0);
    long checked = row.number("checked");
    boolean hasDownloads = row.value("checked_downloads") != null;
    Downloads downloads =
        new Downloads(row.number("broken_downloads"), row.number("checked_downloads"));
    Sampled sample = Sampled.of(database, run, row.number("broken"), checked);
    Breaks evidence =
        row.with("downloads", hasDownloads ? row.number("real_downloads") : null)
            .with(
                "interval",
                sample == null ? null : sample.about(row.number("real"), checked).interval())
            .as(Breaks.class);
    return row.with("outcomes", row.value("passed_before") == null ? null : outcomes(row, sample))
        .with("partly", row.number("checked_in_part"))
        .with("untyped", database.number(UNTYPED, run))
        .with("downloads", hasDownloads ? downloads : null)
        .with("sample", sample)
        .with("evidence", evidence)
        .with("coverage", StoredGaps.tally(database, run))
        .as(Estimate.class);
  }

  private static Outcomes outcomes(Row row, @Nullable Sampled sample) {
    Downloads downloads =
        new Downloads(row.number("fails_now_downloads"), row.number("passed_downloads"));
    return row.with("downloads", downloads.checked() == 0 ? null : downloads)
        .with(
            "interval",
            sample == null
                ? null
                : sample.about(row.number("fails_now"), row.number("passed_before")).interval())
        .as(Outcomes.class);
  }

  /** In words, what fails a gate that needs at least this evidence. Null if nothing does. */
  @Nullable String found(Evidence least, boolean countsMeaning) {
    String found = null;
    if (evidence.atLeast(least) > 0) {
      found = "broken: " + Words.share(evidence.atLeast(least), checked);
    } else if (changed > 0 && countsMeaning) {
      found = "changed in meaning: " + Words.share(changed, checked);
    }
    return found == null ? null : found + " of the checked packages";
  }
}
