package typequake.runner.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.files.Reasons;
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
  record Pair(Crawled.Found earlier, Crawled.Found next, Plan plan) {}

  /**
   * The version that a release is meant to get.
   *
   * @param directory the user's folder, also where a copy of it is read
   */
  record Plan(String version, Bump allowed, @Nullable String directory) {
    static Plan of(Crawled.Found earlier, Crawled.Found next, String version) {
      return new Plan(
          version,
          Successors.allowed(earlier.version(), version),
          next.origin().folder().map(Path::toString).orElse(null));
    }
  }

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

  /** Reads each release. A workspace that is private, or has no earlier one, is only mentioned. */
  static Successors of(List<NextRelease.Step> steps, Checkout.Tools tools, Consumer<String> notes) {
    Successors all = new Successors(new ArrayList<>(), new LinkedHashMap<>());
    ReleaseSources sources =
        new ReleaseSources(tools.crawler(), tools.settings().workingDirectory());
    for (NextRelease.Step step : steps) {
      Reasons.orUnusable("", () -> new Succession(step, sources, tools, notes)).addTo(all);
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

  static Crawled.Found found(Request request, Crawler crawler, String what) {
    Crawled crawled = crawler.crawl(request);
    if (crawled instanceof Crawled.Failed failed) {
      throw RunFailure.unusable(what + ": " + failed.reason());
    }
    return (Crawled.Found) crawled;
  }
}
