package typequake.runner;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Tuning;
import typequake.crawler.Crawler;
import typequake.model.RunInfo;
import typequake.model.RunKind;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Reuse;
import typequake.runner.compare.Sample;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Pipeline;
import typequake.runner.internal.Population;

/**
 * A run of the rules over packages.
 *
 * @param ruleIds none means all
 * @param set compiler options that replace the base ones, as the user wrote them
 * @param reuse which results of earlier runs stand
 * @param downloads where weekly counts come from, if they are wanted
 * @param asOf the date of the corpus
 * @param facts whether to store every declaration as rows
 */
public record Scan(
    Selection selection,
    List<String> ruleIds,
    Map<String, String> set,
    Reuse reuse,
    @Nullable String downloads,
    @Nullable Sample sample,
    @Nullable LocalDate asOf,
    boolean facts,
    Tuning tuning) {

  /** Of the whole selection, with facts, no date, and the rules as they come. */
  public Scan(
      Selection selection,
      List<String> ruleIds,
      Map<String, String> set,
      Reuse reuse,
      @Nullable String downloads) {
    this(selection, ruleIds, set, reuse, downloads, null, null, true, Tuning.NONE);
  }

  /**
   * Crawls, analyses and stores. Gives the id of the run.
   *
   * @throws RunFailure if the call cannot work, or the run broke down
   */
  public int run(Path databaseFile, RunSettings settings, Progress progress) {
    List<Rule> rules = new RuleChoice(ruleIds, List.of(), Severity.NOTE, tuning).rules();
    ScanOptions options = new ScanOptions(set);
    Pipeline pipeline =
        new Pipeline(
            new Population(selection, sample, downloads, asOf, null, null),
            databaseFile,
            settings,
            progress);
    return Pipeline.crawling(
        () -> {
          try (Compilers compilers = new Compilers(settings);
              Crawler crawler =
                  new Crawler(settings.forCrawler(options.ambientTypes()), compilers)) {
            check(options, compilers);
            RunInfo info =
                pipeline.info(
                    RunKind.SCAN,
                    compilers.version(),
                    options.base().json().toString(),
                    rules.stream().map(Rule::info).toList(),
                    null,
                    false);
            return pipeline.run(
                crawler,
                info,
                reuse,
                (run, answers) -> {
                  if (facts) {
                    run.expectFacts();
                  }
                  return new Pipeline.Checks(
                      new PackageScanner(compilers, options, rules, settings, facts, run),
                      new ProjectScanner(
                          new PackageScanner(compilers, options, rules, settings, false, run),
                          info.rules(),
                          set,
                          crawler,
                          compilers,
                          settings));
                });
          }
        });
  }

  /** How many packages of a run have the time-out or the crash of an earlier one. */
  public static long notTriedAgain(Database database, int run) {
    return database.number(
        """
        SELECT count(DISTINCT package_key) FROM packages JOIN gaps USING (run_id, package_key)
        WHERE run_id = ? AND reused AND kind IN ('timeout', 'crash')
        """,
        run);
  }

  public static void check(ScanOptions options, Compilers compilers) {
    List<String> problems =
        options.isStandard() ? List.of() : compilers.with(options.base()::problems);
    if (!problems.isEmpty()) {
      throw RunFailure.unusable("--set: " + String.join(" ", problems));
    }
  }
}
