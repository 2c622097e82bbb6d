package typequake.runner.internal;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.runner.Selection;
import typequake.runner.compare.Sample;

/**
 * The packages that a run is about, and what is stored of them beside its results.
 *
 * @param downloads where weekly counts come from, if they are wanted
 * @param asOf the date of the corpus
 */
public record Population(
    Selection selection,
    Scope scope,
    @Nullable Sample sample,
    @Nullable String downloads,
    @Nullable LocalDate asOf) {

  /**
   * Which packages of the selection count.
   *
   * @param words the selection and its scope, as on a command line
   * @param releases earlier releases, which take the place of their namesakes in the selection
   * @param mayHold whether a request is worth a crawl
   */
  public record Scope(
      String words, List<Request> releases, Predicate<Request> mayHold, Predicate<Crawled> holds) {
    public static Scope whole(Selection selection) {
      return new Scope(selection.describe(), List.of(), request -> true, crawled -> true);
    }
  }

  /** As on a command line. */
  String words() {
    return scope.words()
        + (sample == null ? "" : " --sample " + sample.size() + " --seed " + sample.seed());
  }

  /** Whether it is a release together with packages that depend on it. */
  boolean hasDependents() {
    return !scope.releases().isEmpty() && !selection.sources().isEmpty();
  }

  /** Each package once, so that each has the same chance to be drawn. */
  List<Request> requests(Crawler crawler) {
    Set<String> seen = new HashSet<>();
    List<String> released = scope.releases().stream().map(Request::name).toList();
    Stream<Request> selected =
        crawler.requests(selection.sources()).stream()
            .filter(scope.mayHold())
            .filter(request -> !released.contains(request.name()));
    return Stream.concat(scope.releases().stream(), selected)
        .filter(request -> seen.add(request.identity()))
        .toList();
  }

  List<Request> drawn(List<Request> requests) {
    return sample == null
        ? requests
        : sample.draw(requests, each -> each.name() + "@" + each.version());
  }
}
