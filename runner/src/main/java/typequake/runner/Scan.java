package typequake.runner;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.rules.Rule;
import typequake.crawler.CrawlAborted;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.UnusableSource;
import typequake.results.RunInfo;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Reuse;
import typequake.results.store.RunWriter;

/**
 * A run of the rules over packages.
 *
 * @param ruleIds none means all
 * @param set compiler options that replace the base ones, as the user wrote them
 * @param reuse which results of earlier runs stand
 * @param downloads where weekly counts come from, if they are wanted
 */
public record Scan(
    Selection selection,
    List<String> ruleIds,
    Map<String, String> set,
    Reuse reuse,
    @Nullable String downloads) {

  /**
   * Crawls, analyses and stores. Gives the id of the run.
   *
   * @throws RunFailure if the call cannot work, or the run broke down
   */
  public int run(Path databaseFile, RunSettings settings, Progress progress) {
    List<Rule> rules = new RuleChoice(ruleIds, List.of(), Severity.NOTE).rules();
    ScanOptions options = new ScanOptions(set);
    try (Compilers compilers = new Compilers(settings);
        Crawler crawler = new Crawler(settings.forCrawler(options.ambientTypes()), compilers)) {
      check(options, compilers);
      List<Request> requests = crawler.requests(selection.sources());
      // With no names this asks no server, but it refuses a bad file before the work begins.
      Corpus.downloads(crawler, downloads, List.of());
      // Opened before the crawl, so that an hour of it is not lost to a locked file.
      try (Database database = Database.openForWriting(databaseFile)) {
        List<Crawled> corpus = Corpus.crawl(crawler, requests, selection, settings, progress);
        List<Subject> subjects = Subject.of(corpus, Corpus.downloads(crawler, downloads, corpus));
        RunInfo info =
            RunInfo.scan(
                compilers.version(),
                options.base().json().toString(),
                selection.describe(),
                settings.toolVersion(),
                rules.stream().map(Rule::info).toList());
        try (RunWriter run = RunWriter.begin(database, info, reuse, Clock.systemUTC())) {
          new Schedule(new PackageScanner(compilers, options), rules, settings.timeout(), run)
              .scan(subjects, settings.jobs(), progress);
          run.finish();
          return run.id();
        }
      }
    } catch (UnusableSource e) {
      throw RunFailure.unusable(String.valueOf(e.getMessage()));
    } catch (CrawlAborted e) {
      throw RunFailure.unfinished(String.valueOf(e.getMessage()));
    }
  }

  /** How many packages of a run have the time-out or the crash of an earlier one. */
  public static long notTriedAgain(Database database, int run) {
    return database.number(
        """
        SELECT count(*) FROM packages
        WHERE run_id = ? AND reused AND status IN ('timeout', 'failed') AND reason LIKE 'the compiler %'
        """,
        run);
  }

  static void check(ScanOptions options, Compilers compilers) {
    List<String> problems =
        options.isStandard() ? List.of() : compilers.with(options.base()::problems);
    if (!problems.isEmpty()) {
      throw RunFailure.unusable("--set: " + String.join(" ", problems));
    }
  }
}
