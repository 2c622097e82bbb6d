package typequake.runner;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.FetchedCompiler;
import typequake.crawler.Request;
import typequake.crawler.lock.CorpusLock;
import typequake.model.RunFailure;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Corpus;

/**
 * A run that only fills the cache, so that later ones can work offline.
 *
 * @param compilers versions or tags of TypeScript to fetch as well
 * @param lock where to freeze the result, if anywhere
 */
public record Crawl(Selection selection, List<String> compilers, @Nullable Path lock) {

  /** What was crawled, in the order of the sources. */
  public record Outcome(
      List<Crawled> packages, List<FetchedCompiler> compilers, long bytesFetched) {}

  /**
   * Crawls, and writes the lock.
   *
   * @throws RunFailure if the call cannot work, or the run broke down
   */
  public Outcome run(RunSettings settings, Progress progress) {
    checkLock(settings.workingDirectory());

    try (Compilers parsers = new Compilers(settings);
        Crawler crawler = Crawler.withScripts(settings.forCrawler(null), parsers)) {
      List<Request> requests = crawler.requests(selection.sources());
      List<FetchedCompiler> fetched = compilers.stream().map(crawler::compiler).toList();
      List<Crawled> corpus =
          new Corpus(crawler, settings.jobs(), progress).crawl(requests, selection);
      if (lock != null) {
        crawler.writeLock(lock, corpus);
      }
      return new Outcome(corpus, fetched, crawler.bytesFetched());
    }
  }

  /** Before the crawl, so that a slip of the hand costs neither an hour nor another file. */
  private void checkLock(Path workingDirectory) {
    if (lock == null) {
      return;
    }
    Path file = workingDirectory.resolve(lock).toAbsolutePath();
    if (file.getParent() == null || !Files.isDirectory(file.getParent())) {
      throw RunFailure.unusable("--lock " + lock + ": its folder does not exist");
    }
    if (!CorpusLock.mayReplace(file)) {
      throw RunFailure.unusable("--lock " + lock + ": it exists, and is not a lock of typequake");
    }
  }
}
