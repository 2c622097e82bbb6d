package typequake.runner.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Host;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.model.Evidence;
import typequake.model.RuleInfo;
import typequake.model.RunInfo;
import typequake.model.RunKind;
import typequake.results.store.Database;
import typequake.results.store.EmptyStore;
import typequake.results.store.LocalPaths;
import typequake.results.store.Reuse;
import typequake.results.store.RunWriter;
import typequake.results.store.StoredAnswers;
import typequake.runner.Progress;
import typequake.runner.RunSettings;
import typequake.runner.Selection;
import typequake.runner.compare.Sample;

/** The steps of every stored run: crawl, reuse, schedule, store. */
public record Pipeline(
    Population population, Path databaseFile, RunSettings settings, Progress progress) {

  /** A task that takes this part of a worker's whole share starts first. */
  private static final double LARGE_SHARE = 0.05;

  /**
   * What a run stores about its compilers and checks, as in {@link RunInfo}.
   *
   * @param places where each version of a compared compiler is
   */
  public record Header(
      RunKind kind,
      String compiler,
      CompilerOptions options,
      List<RuleInfo> rules,
      RunInfo.@Nullable Sides sides,
      boolean quick,
      Map<String, String> places) {}

  /** Gives the id of the run. A scan links to stored rows, and other runs reuse stored answers. */
  public int run(
      Crawler crawler, Header header, Reuse reuse, Function<RunWriter, CheckRun<?>> checking) {
    return run(crawler, header, reuse, false, checking);
  }

  /** The same for a run that may store facts. */
  public int run(
      Crawler crawler,
      Header header,
      Reuse reuse,
      boolean withFacts,
      Function<RunWriter, CheckRun<?>> checking) {
    boolean isScan = header.kind() == RunKind.SCAN;
    List<Request> requests = population.requests(crawler);
    // With no names this asks no server, but it refuses a bad file before the work begins.
    downloads(crawler, List.of());
    // Opened before the crawl, so that an hour of it is not lost to a locked file.
    try (Database database =
            new EmptyStore(settings.home().resolve("lib"), withFacts).openForWriting(databaseFile);
        StoredAnswers answers = new StoredAnswers(database, isScan ? Reuse.NOTHING : reuse)) {
      List<Request> drawn = population.drawn(requests);
      List<Crawled> corpus =
          new Corpus(crawler, settings.jobs(), progress)
              .crawl(drawn, population.selection()).stream()
                  .filter(population.scope().holds())
                  .toList();
      List<Subject> subjects = Subject.of(corpus, downloads(crawler, corpus));
      RunInfo info = info(crawler, header, requests, database.paths());
      try (RunWriter run =
          RunWriter.begin(database, info, isScan ? reuse : Reuse.NOTHING, Clock.systemUTC())) {
        run.expect(subjects.size());
        Sample sample = population.sample();
        if (sample != null) {
          run.addSample(requests.size(), drawn.size(), sample.seed());
        }
        Map<String, Evidence> confirmed = new ConcurrentHashMap<>();
        Supplier<NewAnswers> ofJob = () -> new NewAnswers(answers, confirmed, new HashMap<>());
        AnalysisProgress counted = new AnalysisProgress(progress, subjects);
        perform(checking.apply(run).plan(subjects, ofJob, counted));
        Compilers.checkNotInterrupted();
        run.finish();
        return run.id();
      }
    }
  }

  /** The weekly counts of these packages; none without a source. */
  private Map<String, Long> downloads(Crawler crawler, List<Crawled> corpus) {
    String source = population.downloads();
    return source == null
        ? Map.of()
        : crawler.downloads(source, corpus.stream().map(Crawled::name).toList(), progress::warn);
  }

  /** The run's settings without local paths. It also has the store keep those out of messages. */
  private RunInfo info(Crawler crawler, Header header, List<Request> requests, LocalPaths paths) {
    RunInfo.Sides sides = header.sides();
    Stream.of(settings.workingDirectory(), settings.cache(), settings.home())
        .forEach(paths::hideAbove);

    String typed =
        population.words() + (sides == null ? "" : " " + sides.before() + " " + sides.after());
    // The packages of a checkout are covered by its path, which comes first.
    Stream.concat(Stream.of(typed.split(" ")), requests.stream().map(Request::identity))
        .filter(word -> Host.isAbsolute(word) && paths.hide(word).equals(word))
        .forEach(word -> paths.hideAbove(Path.of(word)));
    Selection selection = population.selection();
    String downloads = population.downloads();
    RunInfo.Corpus corpus =
        new RunInfo.Corpus(
            paths.hide(population.words()),
            new KeptSelections(settings.cache())
                .keep(selection, settings.workingDirectory(), header.places()),
            population.asOf(),
            selection.shard().index(),
            selection.shard().count(),
            population.hasDependents(),
            downloads == null ? null : crawler.describeDownloads(downloads));
    return new RunInfo(
        header.kind(),
        header.compiler(),
        header.options().json().toString(),
        corpus,
        settings.toolVersion(),
        header.rules(),
        sides == null ? null : sides.reworded(paths::hide),
        header.quick());
  }

  /** Only the caller's thread writes, since DuckDB ties an appender to one. */
  private void perform(List<CheckRun.Task> tasks) {
    double effort = (double) tasks.stream().mapToLong(CheckRun.Task::effort).sum();
    Workers.forEach(
        inOrder(tasks, effort / settings.jobs()),
        settings.jobs(),
        task -> task.work().get(),
        (task, store) -> store.run());
  }

  /**
   * Shuffled, so that what is done is a fair sample of what is left, and the time left follows from
   * it however wrong the efforts are. The larger a task, the earlier it must start, so that none
   * runs alone at the end.
   */
  private static List<CheckRun.Task> inOrder(List<CheckRun.Task> tasks, double workersShare) {
    Random random = new Random(1);
    IdentityHashMap<CheckRun.Task, Double> starts = new IdentityHashMap<>();
    for (CheckRun.Task task : tasks) {
      double latest = Math.max(0, 1 - task.effort() / workersShare / LARGE_SHARE);
      starts.put(task, random.nextDouble() * latest);
    }
    Comparator<CheckRun.Task> byStart =
        Comparator.comparing(task -> requireNonNull(starts.get(task)));
    return tasks.stream().sorted(byStart.thenComparing(task -> -task.effort())).toList();
  }
}
