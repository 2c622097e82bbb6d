package typequake.runner.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import typequake.crawler.CrawlSettings;
import typequake.crawler.Crawler;
import typequake.model.RunKind;
import typequake.results.store.Reuse;
import typequake.runner.Progress;
import typequake.runner.RunSettings;
import typequake.runner.ScanOptions;
import typequake.runner.internal.CheckRun;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Pipeline;
import typequake.runner.internal.Population;

/**
 * Opens what every comparison needs, and runs the pipeline.
 *
 * @param quick whether to leave out generated uses. Of releases, that is when dependents are tried
 * @param withScripts whether the packages come with their own scripts
 */
record ComparisonRun(
    Map<String, String> set,
    @Nullable Path consumers,
    boolean fresh,
    boolean quick,
    boolean withScripts,
    Path databaseFile,
    RunSettings settings,
    Progress progress) {
  int run(
      BiFunction<ComparedCompilers, Crawler, Sides> opening,
      BiFunction<Sides, Crawler, Population> choosing) {
    ConsumerFiles consumerFiles = new ConsumerFiles(consumers, settings.workingDirectory());
    try (Compilers engines = new Compilers(settings).warmedUp();
        ComparedCompilers compilers = new ComparedCompilers(settings);
        // Which Node types the packages get is known only once the compilers are there.
        Crawler fetcher = new Crawler(settings.forCrawler(null), engines)) {
      Sides sides = opening.apply(compilers, fetcher);
      ScanOptions base = sides.options.base();
      CrawlSettings crawl = settings.forCrawler(base.ambientTypes(), sides.nodeTypes());
      try (Crawler crawler =
          withScripts ? Crawler.withOwnScripts(crawl, engines) : new Crawler(crawl, engines)) {
        Pipeline pipeline =
            new Pipeline(choosing.apply(sides, crawler), databaseFile, settings, progress);

        return pipeline.run(
            crawler,
            new Pipeline.Header(
                RunKind.COMPARE,
                sides.version(),
                base.base(),
                List.of(),
                sides.names(),
                quick,
                compilers.places()),
            fresh ? Reuse.NOTHING : Reuse.CHECKED,
            run -> {
              PackageComparer packages =
                  new PackageComparer(sides, crawler, engines, consumerFiles, run, settings, quick);
              ProjectComparer projects =
                  new ProjectComparer(sides.forProjects(crawler), engines, settings);
              return new CheckRun<>(packages, projects, run);
            });
      }
    }
  }
}
