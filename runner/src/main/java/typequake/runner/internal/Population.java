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
import typequake.crawler.disk.DiskSources;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Reasons;
import typequake.model.RunFailure;
import typequake.model.RunInfo;
import typequake.results.store.ChosenPackages;
import typequake.runner.Selection;
import typequake.runner.Shard;
import typequake.runner.compare.Sample;

/**
 * The packages that a run is about, and what is stored of them beside its results.
 *
 * @param downloads where weekly counts come from, if they are wanted
 * @param asOf the date of the corpus
 * @param changed keeps only some packages of an earlier run
 * @param focus keeps only some releases, and those of the selection that depend on them
 */
public record Population(
    Selection selection,
    @Nullable Sample sample,
    @Nullable String downloads,
    @Nullable LocalDate asOf,
    @Nullable Earlier changed,
    @Nullable Focus focus) {
  /**
   * The earlier releases that a run is about.
   *
   * @param words names them as on a command line
   * @param concerns whether a package is one of them or depends on one
   */
  public record Focus(List<Request> releases, String words, Predicate<Crawled.Found> concerns) {}

  /** Some packages of a stored run, and the flag that chose them. */
  public record Earlier(String words, ChosenPackages packages) {}

  /** What is stored about it with the run. */
  RunInfo.Corpus stored(Path here) {
    Shard shard = selection.shard();
    return new RunInfo.Corpus(
        describe(),
        toJson(here),
        asOf,
        shard.index(),
        shard.count(),
        focus != null && !selection.sources().isEmpty());
  }

  /** As on a command line. */
  private String describe() {
    if (focus != null) {
      return focus.words()
          + (selection.sources().isEmpty() ? "" : " --dependents " + selection.describe());
    }
    return selection.describe()
        + (changed == null ? "" : " " + changed.words())
        + (sample == null ? "" : " --sample " + sample.size() + " --seed " + sample.seed());
  }

  /** Each package once, so that each has the same chance to be drawn. */
  List<Request> requests(Crawler crawler) {
    Set<String> seen = new HashSet<>();
    List<Request> releases = focus == null ? List.of() : focus.releases();
    Stream<Request> selected =
        crawler.requests(selection.sources()).stream()
            .filter(
                request ->
                    mayHold(request)
                        && releases.stream()
                            .noneMatch(release -> release.name().equals(request.name())));
    return Stream.concat(releases.stream(), selected)
        .filter(request -> seen.add(request.identity()))
        .toList();
  }

  List<Request> drawn(List<Request> requests) {
    return sample == null
        ? requests
        : sample.draw(requests, each -> each.name() + "@" + each.version());
  }

  boolean holds(Crawled crawled) {
    if (focus != null && crawled instanceof Crawled.Found found) {
      return focus.concerns().test(found);
    }
    return changed == null || changed.packages().holds(crawled.name(), crawled.version());
  }

  /** Only a crawl tells what is in an archive, or what a package depends on. */
  private boolean mayHold(Request request) {
    return changed == null
        || selection.withDependencies()
        || DiskSources.isArchive(request.identity())
        || changed.packages().names().contains(request.name());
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
