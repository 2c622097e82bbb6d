package typequake.runner.internal;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerFailure;
import typequake.crawler.CrawlAborted;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.UnusableSource;
import typequake.model.Analysis;
import typequake.model.Gap;
import typequake.model.PackageInfo;
import typequake.model.RuleInfo;
import typequake.model.RunInfo;
import typequake.model.RunKind;
import typequake.results.store.Database;
import typequake.results.store.LocalPaths;
import typequake.results.store.Reuse;
import typequake.results.store.RunWriter;
import typequake.runner.Progress;
import typequake.runner.RunFailure;
import typequake.runner.RunSettings;
import typequake.runner.compare.Sample;

/** The steps of every stored run: crawl, reuse, schedule, store. */
public record Pipeline(
    Population population, Path databaseFile, RunSettings settings, Progress progress) {

  /** A task that takes this part of a worker's whole share starts first. */
  private static final double LARGE_SHARE = 0.05;

  /** What one kind of run does with its packages. */
  public interface Planner extends AutoCloseable {
    /** Stores what needs no compiler, and gives the rest. */
    List<Task> plan(List<Subject> subjects, RunWriter run);

    /** Whether the package gets a row at all. */
    default boolean concerns(Crawled crawled) {
      return true;
    }

    @Override
    default void close() {}
  }

  /**
   * The work for some packages that are alike.
   *
   * @param work runs on a worker, and gives the step that stores its result
   */
  public record Task(List<Subject> subjects, Supplier<Runnable> work) {
    long effort() {
      return subjects.stream().mapToLong(Subject::effort).sum();
    }

    PackageInfo first() {
      return subjects.get(0).info();
    }
  }

  /** Turns the crawler's failures into those of a run. */
  public static <T> T crawling(Supplier<T> work) {
    try {
      return work.get();
    } catch (UnusableSource e) {
      throw RunFailure.unusable(String.valueOf(e.getMessage()));
    } catch (CrawlAborted e) {
      throw RunFailure.unfinished(String.valueOf(e.getMessage()));
    }
  }

  /** The analyzer sees only that an import does not resolve. The crawler knows why. */
  public static Analysis withGaps(Analysis analysis, List<String> gaps) {
    return analysis.status().isChecked()
        ? analysis.with(gaps.stream().map(gap -> Gap.inPart(Gap.Kind.REMARK, gap)).toList())
        : analysis;
  }

  /** What a failure of the pinned compiler means for its package. */
  public static Gap gapOf(CompilerFailure failure, String lead) {
    return Gap.of(
        failure.timedOut() ? Gap.Kind.TIMEOUT : Gap.Kind.CRASH, lead + failure.getMessage());
  }

  /** A package that only points to another has nothing to check. */
  public static Optional<Gap> stub(Crawled.Found found) {
    return Optional.ofNullable(found.successor())
        .map(
            successor ->
                Gap.of(Gap.Kind.NO_TYPES, "it is a stub: " + successor + " has its own types"));
  }

  /** The settings of this run. */
  public RunInfo info(
      RunKind kind,
      String compiler,
      String options,
      List<RuleInfo> rules,
      RunInfo.@Nullable Sides sides,
      boolean quick) {
    return new RunInfo(
        kind,
        compiler,
        options,
        population.stored(settings.workingDirectory()),
        settings.toolVersion(),
        rules,
        sides,
        quick);
  }

  /** Gives the id of the run. */
  public int run(Crawler crawler, RunInfo info, Reuse reuse, Function<Database, Planner> planning) {
    List<Request> requests = population.requests(crawler);
    // With no names this asks no server, but it refuses a bad file before the work begins.
    Corpus.downloads(crawler, population.downloads(), List.of());
    // Opened before the crawl, so that an hour of it is not lost to a locked file.
    try (Database database = Database.openForWriting(databaseFile);
        Planner planner = planning.apply(database)) {
      List<Request> drawn = population.drawn(requests);
      List<Crawled> corpus =
          Corpus.crawl(crawler, drawn, population.selection(), settings, progress).stream()
              .filter(crawled -> population.holds(crawled) && planner.concerns(crawled))
              .toList();
      List<Subject> subjects =
          Subject.of(corpus, Corpus.downloads(crawler, population.downloads(), corpus, progress));
      try (RunWriter run =
          RunWriter.begin(
              database,
              withoutLocalPaths(info, requests, database.paths()),
              reuse,
              Clock.systemUTC())) {
        run.expect(subjects.size());
        Sample sample = population.sample();
        if (sample != null) {
          run.addSample(requests.size(), drawn.size(), sample.seed());
        }
        perform(planner.plan(subjects, run), subjects.size());
        Compilers.checkNotInterrupted();
        run.finish();
        return run.id();
      }
    }
  }

  /** Also tells the store which paths to keep out of the run's messages. */
  private RunInfo withoutLocalPaths(RunInfo info, List<Request> requests, LocalPaths paths) {
    RunInfo.Sides sides = info.sides();
    Stream.of(settings.workingDirectory(), settings.cache(), settings.home())
        .forEach(paths::hideAbove);
    RunInfo.Corpus corpus = info.corpus();
    String typed =
        corpus.words() + (sides == null ? "" : " " + sides.before() + " " + sides.after());
    // The packages of a checkout are covered by its path, which comes first.
    Stream.concat(Stream.of(typed.split(" ")), requests.stream().map(Request::identity))
        .filter(word -> word.startsWith("/") && paths.hide(word).equals(word))
        .forEach(word -> paths.hideAbove(Path.of(word)));
    return info.with(
        corpus.named(
            paths.hide(corpus.words()),
            new KeptSelections(settings.cache()).keep(corpus.selection())),
        sides == null ? null : sides.reworded(paths::hide));
  }

  /** Only the caller's thread writes, since DuckDB ties an appender to one. */
  private void perform(List<Task> tasks, int total) {
    double effort = (double) tasks.stream().mapToLong(Task::effort).sum();
    AtomicInteger done =
        new AtomicInteger(total - tasks.stream().mapToInt(task -> task.subjects().size()).sum());
    AtomicLong effortDone = new AtomicLong();
    progress.reached(new Progress.Step(Progress.Phase.ANALYSING, done.get(), total, 0, 0, ""));
    Workers.forEach(
        inOrder(tasks, effort / settings.jobs()),
        settings.jobs(),
        task -> task.work().get(),
        (task, store) -> {
          store.run();
          progress.reached(
              new Progress.Step(
                  Progress.Phase.ANALYSING,
                  done.addAndGet(task.subjects().size()),
                  total,
                  effortDone.addAndGet(task.effort()) / effort,
                  0,
                  task.first().name()));
        });
  }

  /**
   * Shuffled, so that what is done is a fair sample of what is left, and the time left follows from
   * it however wrong the efforts are. The larger a task, the earlier it must start, so that none
   * runs alone at the end.
   */
  private static List<Task> inOrder(List<Task> tasks, double workersShare) {
    Random random = new Random(1);
    return tasks.stream()
        .map(
            task ->
                Map.entry(
                    task,
                    random.nextDouble()
                        * Math.max(0, 1 - task.effort() / workersShare / LARGE_SHARE)))
        .sorted(
            Map.Entry.<Task, Double>comparingByValue()
                .thenComparing(each -> -each.getKey().effort()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
