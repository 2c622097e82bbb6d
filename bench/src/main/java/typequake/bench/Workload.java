package typequake.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import typequake.analyzer.BaseOptions;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Settings;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Engine;
import typequake.compiler.EnginePool;
import typequake.compiler.Snapshot;
import typequake.compiler.syntax.SourceFile;
import typequake.crawler.CrawlSettings;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.ImportReader;
import typequake.crawler.Request;
import typequake.crawler.Sources;

/**
 * The packages of a project as a scan loads them, so that its peers check the same files.
 *
 * @param total how many the project has, of which {@code packages} may be a part
 */
record Workload(Path project, List<Item> packages, int total) {
  static final Duration LIMIT = Duration.ofMinutes(2);
  static final Settings BASE = new Settings(BaseOptions.standard().json());

  /**
   * One package.
   *
   * @param entries its public entry points, from its root
   * @param needsNode whether the scan supplies Node's types
   */
  record Item(Path folder, Workspace workspace, List<String> entries, boolean needsNode) {}

  /** What a peer does with one thing. */
  @FunctionalInterface
  interface Job<T> {
    void run(T item) throws IOException;
  }

  /** Takes every {@code stride}th package. */
  static Workload of(Lab lab, Path project, int stride) throws IOException {
    CrawlSettings settings =
        new CrawlSettings(
            lab.newFolder(), lab.nodeTypes(), null, true, Map.of(), project, "bench", LIMIT, null);
    Sources sources =
        new Sources(List.of(), List.of(project), List.of(), List.of(), null, false, List.of());
    try (EnginePool pool = new EnginePool(lab.engine(), lab.jobs());
        Crawler crawler = new Crawler(settings, (path, text) -> imports(pool, path, text))) {
      List<Request> requests = crawler.requests(sources);
      List<Item> packages = new ArrayList<>();
      for (int at = 0; at < requests.size(); at += stride) {
        if (!(crawler.crawl(requests.get(at)) instanceof Crawled.Found found)) {
          throw new IOException(requests.get(at).name() + " cannot be read");
        }
        packages.add(pool.with(LIMIT, engine -> load(found, engine)));
      }
      return new Workload(project, packages, requests.size());
    }
  }

  /** Turns the cost of these packages into that of the whole project. */
  Cost scaledUp(Cost cost) {
    return cost.times((double) total / packages.size());
  }

  static <T> void inParallel(List<T> items, int jobs, Job<T> job) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(jobs);
    try {
      List<Future<T>> pending = new ArrayList<>();
      for (T item : items) {
        pending.add(
            threads.submit(
                () -> {
                  job.run(item);
                  return item;
                }));
      }
      for (Future<T> each : pending) {
        each.get();
      }
    } catch (ExecutionException | InterruptedException e) {
      throw new IOException(e);
    } finally {
      threads.shutdownNow();
    }
  }

  private static Item load(Crawled.Found found, Engine engine) {
    try (LoadedPackage loaded = LoadedPackage.load(found.closure(), BASE, engine);
        Snapshot files = loaded.workspace().open(engine, BASE)) {
      Workspace workspace = loaded.workspace();
      List<String> entries =
          new EntryFinder(workspace)
              .find(files, BASE).stream().map(Entry::file).map(workspace::relative).toList();
      return new Item(
          found.origin().folder().orElseThrow(), workspace, entries, loaded.usesNodeTypes());
    }
  }

  private static ImportReader.Imports imports(EnginePool pool, String path, String text) {
    SourceFile file = pool.with(LIMIT, engine -> engine.parse(path, text));
    return new ImportReader.Imports(
        file.moduleSpecifiers(), file.typeReferences(), file.pathReferences());
  }
}
