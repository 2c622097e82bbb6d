package typequake.runner.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.runner.Progress;
import typequake.runner.Selection;
import typequake.runner.Shard;

/** Crawls every package of a run, each once, in an order that the sources alone decide. */
public final class Corpus {
  /** Crawling mostly waits, for the network or for a compiler. Both have limits of their own. */
  private static final int MIN_THREADS = 8;

  private final Crawler crawler;
  private final int threads;
  private final Progress progress;
  private final Set<String> asked = new HashSet<>();
  private final Map<String, Crawled> byIdentity = new LinkedHashMap<>();
  private int done;

  public Corpus(Crawler crawler, int jobs, Progress progress) {
    this.crawler = crawler;
    this.threads = Math.max(jobs, MIN_THREADS);
    this.progress = progress;
  }

  public List<Crawled> crawl(List<Request> requests, Selection selection) {
    Shard shard = selection.shard();
    if (!selection.withDependencies()) {
      add(requests.stream().filter(shard::holds).toList());
      return List.copyOf(byIdentity.values());
    }
    // A dependency belongs to the shard of its own name, which must crawl all to learn of it.
    List<Crawled> round = add(requests);
    while (!round.isEmpty()) {
      round = add(dependenciesOf(round));
    }
    return byIdentity.values().stream().filter(each -> shard.holds(each.name())).toList();
  }

  /** Gives the packages that were not there yet. */
  private List<Crawled> add(List<Request> requests) {
    List<Request> fresh = requests.stream().filter(each -> asked.add(each.identity())).toList();
    tell("");
    Map<String, Crawled> outcomes = new HashMap<>();
    Workers.forEach(
        fresh,
        threads,
        this::crawlOne,
        (request, outcome) -> {
          outcomes.put(request.identity(), outcome);
          done++;
          tell(outcome.name());
        });
    List<Crawled> added = new ArrayList<>();
    for (Request request : fresh) {
      Crawled outcome = requireNonNull(outcomes.get(request.identity()));
      // A range and a version, or a library and its @types package, can lead to one package.
      String identity =
          outcome instanceof Crawled.Found found ? found.origin().identity() : request.identity();
      if (byIdentity.putIfAbsent(identity, outcome) == null) {
        added.add(outcome);
      } else if (outcome instanceof Crawled.Found found && found.requested() != null) {
        byIdentity.put(identity, outcome);
      }
    }
    return added;
  }

  private Crawled crawlOne(Request request) {
    return FailureToGap.guarded(
        "",
        () -> crawler.crawl(request),
        failure -> new Crawled.Failed(request.name(), request.version(), failure.gap().message()));
  }

  private List<Request> dependenciesOf(List<Crawled> packages) {
    return packages.stream()
        .flatMap(
            each ->
                each instanceof Crawled.Found found
                    ? found.dependencies().stream()
                    : Stream.empty())
        .filter(request -> !byIdentity.containsKey(request.identity()))
        .toList();
  }

  private void tell(String latest) {
    progress.reached(
        new Progress.Step(
            Progress.Phase.CRAWLING,
            done,
            asked.size(),
            (double) done / Math.max(asked.size(), 1),
            crawler.bytesFetched(),
            latest));
  }
}
