package typequake.runner.compare;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import typequake.crawler.CrawlAborted;
import typequake.crawler.CrawlSettings;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.UnusableSource;
import typequake.results.RunInfo;
import typequake.results.store.ComparisonWriter;
import typequake.results.store.Database;
import typequake.results.store.Reuse;
import typequake.results.store.RunWriter;
import typequake.results.store.StoredAnswers;
import typequake.runner.Compilers;
import typequake.runner.Corpus;
import typequake.runner.Progress;
import typequake.runner.RunFailure;
import typequake.runner.RunSettings;
import typequake.runner.Selection;
import typequake.runner.Subject;
import typequake.runner.Workers;

/**
 * A run that judges packages on two sides.
 *
 * @param set compiler options that replace the base ones on both sides, as the user wrote them
 * @param consumers a folder of code that uses the packages
 * @param fresh whether to pass over the answers that earlier runs stored
 * @param downloads where weekly counts come from, if they are wanted
 */
public record Compare(
    Selection selection,
    Variation variation,
    Map<String, String> set,
    @Nullable Path consumers,
    @Nullable Sample sample,
    boolean fresh,
    @Nullable String downloads) {

  /**
   * Crawls, compares and stores. Gives the id of the run.
   *
   * @throws RunFailure if the call cannot work, or the run broke down
   */
  public int run(Path databaseFile, RunSettings settings, Progress progress) {
    ConsumerFiles consumerFiles = new ConsumerFiles(consumers, settings.workingDirectory());
    try (Compilers engines = new Compilers(settings);
        ComparedCompilers compilers = new ComparedCompilers(settings);
        // Which Node types the packages get is known only once the compilers are there.
        Crawler fetcher = new Crawler(settings.forCrawler(null), engines)) {
      Sides sides = new Sides(variation, set, compilers, fetcher);
      CrawlSettings crawling =
          settings.forCrawler(sides.options.base().ambientTypes(), sides.nodeTypes());
      try (Crawler crawler = new Crawler(crawling, engines)) {
        List<Request> population = population(crawler);
        Corpus.downloads(crawler, downloads, List.of());
        try (Database database = Database.openForWriting(databaseFile);
            StoredAnswers stored =
                new StoredAnswers(database, fresh ? Reuse.NOTHING : Reuse.CHECKED)) {
          List<Request> drawn =
              sample == null
                  ? population
                  : sample.draw(population, each -> each.name() + "@" + each.version());
          List<Crawled> corpus = Corpus.crawl(crawler, drawn, selection, settings, progress);
          List<Subject> subjects = Subject.of(corpus, Corpus.downloads(crawler, downloads, corpus));
          try (RunWriter run =
              RunWriter.begin(database, info(sides, settings), Reuse.NOTHING, Clock.systemUTC())) {
            if (sample != null) {
              run.comparison().addSample(population.size(), drawn.size(), sample.seed());
            }
            PackageComparer comparer =
                new PackageComparer(sides, crawler, engines, consumerFiles, stored, settings);
            compareAll(subjects, comparer, run.comparison(), settings.jobs(), progress);
            run.finish();
            return run.id();
          }
        }
      }
    } catch (UnusableSource e) {
      throw RunFailure.unusable(String.valueOf(e.getMessage()));
    } catch (CrawlAborted e) {
      throw RunFailure.unfinished(String.valueOf(e.getMessage()));
    }
  }

  /** Each package once, so that each has the same chance to be drawn. */
  private List<Request> population(Crawler crawler) {
    Set<String> seen = new HashSet<>();
    return crawler.requests(selection.sources()).stream()
        .filter(request -> seen.add(request.identity()))
        .toList();
  }

  private RunInfo info(Sides sides, RunSettings settings) {
    String corpus =
        selection.describe()
            + (sample == null ? "" : " --sample " + sample.size() + " --seed " + sample.seed());
    return new RunInfo(
        sides.version(),
        sides.options.base().base().json().toString(),
        corpus,
        settings.toolVersion(),
        List.of(),
        sides.names());
  }

  /** Largest first, so that none runs alone last. Only the caller's thread writes. */
  private static void compareAll(
      List<Subject> subjects,
      PackageComparer comparer,
      ComparisonWriter writer,
      int jobs,
      Progress progress) {
    double effort = (double) subjects.stream().mapToLong(Subject::effort).sum();
    AtomicInteger done = new AtomicInteger();
    AtomicLong effortDone = new AtomicLong();
    progress.reached(new Progress.Step(Progress.Phase.ANALYSING, 0, subjects.size(), 0, 0, ""));
    Workers.forEach(
        subjects.stream().sorted(Comparator.comparingLong(Subject::effort).reversed()).toList(),
        jobs,
        subject -> comparer.compare(subject.crawled()),
        (subject, outcome) -> {
          writer.add(subject.info(), outcome.comparison(), outcome.answers());
          double share = effortDone.addAndGet(subject.effort()) / effort;
          progress.reached(
              new Progress.Step(
                  Progress.Phase.ANALYSING,
                  done.incrementAndGet(),
                  subjects.size(),
                  share,
                  0,
                  subject.info().name()));
        });
  }
}
