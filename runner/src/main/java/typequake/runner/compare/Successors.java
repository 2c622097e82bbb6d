package typequake.runner.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import typequake.analyzer.load.Workspace;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.npm.Version;
import typequake.model.Bump;
import typequake.model.RunFailure;

/**
 * The releases of a run, each with the one that it follows.
 *
 * @param earlier how to get each earlier release
 * @param byEarlier each next release, by the identity of the earlier one's origin
 */
record Successors(List<Request> earlier, Map<String, Pair> byEarlier) {
  record Pair(Crawled.Found earlier, Crawled.Found next) {}

  /** The gravest change that npm lets a step between two versions announce. */
  static Bump allowed(String from, String to) {
    Version old = Version.parse(from).orElse(null);
    Version next = Version.parse(to).orElse(null);
    if (old == null || next == null || next.compareTo(old) <= 0) {
      return Bump.PATCH;
    }
    // A caret holds the first number that is not 0, so below 1.0.0 each place moves up by one.
    long[] before = {old.major(), old.minor(), old.patch()};
    int held = old.major() > 0 ? 0 : old.minor() > 0 ? 1 : 2;
    int raised = Arrays.mismatch(before, new long[] {next.major(), next.minor(), next.patch()});
    if (raised < 0 || !(old.prerelease().isEmpty() || next.prerelease().isEmpty())) {
      // A pre-release promises nothing to a later one, nor to the release that it leads up to.
      return Bump.MAJOR;
    }
    return raised <= held ? Bump.MAJOR : raised == held + 1 ? Bump.MINOR : Bump.PATCH;
  }

  /** Reads each release. A workspace that is private, or was never published, is only mentioned. */
  static Successors of(
      List<NextRelease.Step> steps, Crawler crawler, Path here, Consumer<String> notes) {
    Successors all = new Successors(new ArrayList<>(), new LinkedHashMap<>());
    ReleaseSources checkouts = new ReleaseSources(crawler, here);
    for (NextRelease.Step step : steps) {
      List<Request> requests = checkouts.requests(step.source());
      if (requests.size() > 1 && step.against() != null) {
        throw RunFailure.unusable(
            "%s has %s workspaces: name the one that --against is a release of"
                .formatted(step.source(), requests.size()));
      }
      List<Crawled.Found> releases =
          requests.stream().map(request -> found(request, crawler, step.source())).toList();
      releases.forEach(crawler::release);
      for (Crawled.Found next : releases) {
        if (requests.size() > 1 && isPrivate(next)) {
          notes.accept(next.name() + " is private, and has no earlier release to compare with");
          continue;
        }
        Optional<String> against =
            Optional.ofNullable(step.against()).or(() -> published(next, crawler));
        if (against.isPresent()) {
          all.add(checkouts.requests(against.get()), against.get(), next, crawler);
          continue;
        }
        String below = next.origin().pin().isPresent() ? " below " + next.version() : "";
        String absence =
            crawler.registryOf(next.name()) + " has no version of " + next.name() + below;
        if (requests.size() == 1) {
          throw RunFailure.unusable(absence + ": name a release with --against");
        }
        notes.accept(absence + ", so it has no earlier release to compare with");
      }
    }
    if (all.earlier.isEmpty()) {
      throw RunFailure.unusable("no workspace has an earlier release to compare with");
    }
    return all;
  }

  Optional<Pair> of(Crawled.Found found) {
    return Optional.ofNullable(byEarlier.get(found.origin().identity()));
  }

  /** The pair that dependents are compared under, if there is only one. */
  Optional<Pair> only() {
    return byEarlier.values().stream().findFirst().filter(pair -> byEarlier.size() == 1);
  }

  private void add(List<Request> requests, String against, Crawled.Found next, Crawler crawler) {
    List<Request> fitting =
        requests.size() == 1
            ? requests
            : requests.stream().filter(request -> request.name().equals(next.name())).toList();
    if (fitting.size() != 1) {
      throw RunFailure.unusable(
          "--against " + against + " names " + requests.size() + " packages, and not one");
    }
    Crawled.Found old = found(fitting.get(0), crawler, "--against " + against);
    earlier.add(fitting.get(0));
    byEarlier.put(
        old.origin().identity(),
        new Pair(
            old,
            old.name().equals(next.name())
                ? next
                : found(Request.of(next.origin().renamed(old.name())), crawler, next.name())));
  }

  static Crawled.Found found(Request request, Crawler crawler, String what) {
    Crawled crawled = crawler.crawl(request);
    if (crawled instanceof Crawled.Failed failed) {
      throw RunFailure.unusable(what + ": " + failed.reason());
    }
    return (Crawled.Found) crawled;
  }

  /**
   * The highest version that its users may have. That is its own number if that is published and
   * not raised yet. A pre-release promises nothing, so it counts only where there is no other.
   */
  private static Optional<String> published(Crawled.Found next, Crawler crawler) {
    Version own =
        Version.parse(next.version())
            .orElseThrow(
                () ->
                    RunFailure.unusable(
                        "'" + next.version() + "' is no version: name a release with --against"));
    boolean isPublished = next.origin().pin().isPresent();
    // Beside a placeholder such as 0.0.0-development, every version is higher.
    return crawler.versions(next.name()).stream()
        .filter(version -> !isPublished || version.compareTo(own) < 0)
        .max(
            Comparator.comparing((Version version) -> version.compareTo(own) <= 0)
                .thenComparing(version -> version.prerelease().isEmpty())
                .thenComparing(Comparator.naturalOrder()))
        .map(version -> next.name() + "@" + version);
  }

  private static boolean isPrivate(Crawled.Found found) {
    return new Workspace(found.closure()).manifest().path("private").asBoolean();
  }
}
