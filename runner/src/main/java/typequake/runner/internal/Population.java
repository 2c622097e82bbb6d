package typequake.runner.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.Sources;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Reasons;
import typequake.model.RunFailure;
import typequake.model.RunInfo;
import typequake.runner.Selection;
import typequake.runner.Shard;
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

  /** What is stored about it with the run. */
  RunInfo.Corpus stored(Path here) {
    Shard shard = selection.shard();
    return new RunInfo.Corpus(
        scope.words()
            + (sample == null ? "" : " --sample " + sample.size() + " --seed " + sample.seed()),
        toJson(here),
        asOf,
        shard.index(),
        shard.count(),
        !scope.releases().isEmpty() && !selection.sources().isEmpty());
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

  /** The selection in a form that holds in any working directory. */
  private String toJson(Path here) {
    Sources given = selection.sources();
    UnaryOperator<String> anchored =
        text ->
            Files.exists(here.resolve(text))
                ? here.resolve(text).toAbsolutePath().toString()
                : Reasons.withoutSecrets(text);
    UnaryOperator<List<Path>> absolute =
        paths -> paths.stream().map(path -> here.resolve(path).toAbsolutePath()).toList();
    String checkout = given.definitelyTyped();
    Sources sources =
        new Sources(
            given.named().stream().map(anchored).toList(),
            absolute.apply(given.installed()),
            absolute.apply(given.lockfiles()),
            absolute.apply(given.lists()),
            checkout == null ? null : anchored.apply(checkout),
            given.allTypes(),
            given.only(),
            absolute.apply(given.projects()));
    return Documents.JSON
        .valueToTree(new Selection(sources, selection.withDependencies(), Shard.WHOLE))
        .toString();
  }

  /** Reads what {@link #toJson} wrote. */
  public static Selection selectionOf(String json) {
    try {
      return Documents.JSON
          .readerFor(Selection.class)
          .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .readValue(json);
    } catch (JsonProcessingException e) {
      throw RunFailure.unusable("the stored sources of that run are damaged: name them again");
    }
  }
}
