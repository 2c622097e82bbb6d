package typequake.runner.compare;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compare.WorldSpec;
import typequake.compare.project.ProjectSides;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.Sources;
import typequake.crawler.npm.Version;
import typequake.model.RunFailure;
import typequake.model.RunInfo;
import typequake.model.Side;
import typequake.model.closure.Closure;
import typequake.model.closure.Hashes;

/** The two sides of a run, which it makes concrete for each package. */
final class Sides {
  final SideOptions options;
  final OwnOptions ownOptions;
  private final Variation variation;
  private final ExternalCompiler before;
  private final ExternalCompiler after;
  private final Map<String, Crawled.Found> substitutes = new TreeMap<>();
  private final List<Sides> floors = new ArrayList<>();
  private @Nullable Crawled compilerPackage;
  private Successors successors = new Successors(List.of(), Map.of());

  /**
   * Opens the compilers, and fetches what the variation names.
   *
   * @param further compilers that two releases are compared under as well
   * @throws RunFailure if a side cannot work
   */
  Sides(
      Variation variation,
      List<String> further,
      Map<String, String> set,
      ComparedCompilers compilers,
      Crawler crawler) {
    this.variation = variation;
    before = compilers.open(variation.from(), crawler);
    after = variation.to() == null ? before : compilers.open(variation.to(), crawler);
    options = new SideOptions(set, variation.options(), before, after);
    ownOptions = new OwnOptions(options, before, after);
    for (String spec : variation.substitutes()) {
      Crawled.Found found = crawl(spec, crawler);
      if (substitutes.put(found.name(), found) != null) {
        throw RunFailure.unusable("--with names " + found.name() + " twice");
      }
    }
    for (String name : further) {
      Variation alone = new Variation(name, null, List.of(), null);
      floors.add(new Sides(alone, List.of(), set, compilers, crawler));
    }
  }

  /** Makes these releases the difference between the sides. */
  void follow(Successors releases) {
    successors = releases;
    floors.forEach(floor -> floor.follow(releases));
  }

  ProjectSides forProjects(Crawler crawler) {
    return new ProjectSides(
        before,
        after,
        options.chosen(),
        options.varied(),
        substitutes.values().stream().map(Crawled.Found::closure).toList(),
        () -> compilerPackage(crawler),
        PackageComparer::admits);
  }

  /** The package around the second compiler, or else that of its version in the registry. */
  private synchronized Optional<Closure> compilerPackage(Crawler crawler) {
    if (compilerPackage == null) {
      compilerPackage =
          crawler.crawl(
              Stream.iterate(after.origin(), Objects::nonNull, Path::getParent)
                  .limit(3)
                  .filter(folder -> Files.isRegularFile(folder.resolve("package.json")))
                  .map(folder -> Request.of(crawler.installedAt(folder)))
                  .filter(request -> request.name().equals("typescript"))
                  .findFirst()
                  .orElseGet(
                      () -> crawler.requests(Sources.of("typescript@" + after.version())).get(0)));
    }
    return compilerPackage instanceof Crawled.Found found && found.name().equals("typescript")
        ? Optional.of(found.closure())
        : Optional.empty();
  }

  List<Sides> floors() {
    return floors;
  }

  /** The release that takes the place of this very package, if one does. */
  Optional<Crawled.Found> successorOf(Crawled.Found found) {
    return successors
        .of(found)
        .map(Successors.Pair::next)
        .or(() -> Optional.ofNullable(substitutes.get(found.name())));
  }

  Successors.Plan planOf(Crawled.Found found, Crawled.Found next) {
    return successors
        .of(found)
        .map(Successors.Pair::plan)
        .orElseGet(() -> Successors.Plan.of(found, next, next.version()));
  }

  /** Whether the sides are some releases, and this is one of them or depends on one. */
  boolean concerns(Crawled.Found found) {
    return !isOfReleases()
        || successors.of(found).isPresent()
        || successors
            .only()
            .filter(
                pair ->
                    !pair.next().name().equals(found.name())
                        && holds(found.closure(), pair.next().name()))
            .isPresent();
  }

  boolean isOfReleases() {
    return !successors.earlier().isEmpty();
  }

  /** The current Node types do not parse on an old compiler, and both sides need the same. */
  String nodeTypes() {
    return before.isAtLeast(5, 6)
            && after.isAtLeast(5, 6)
            && floors.stream().allMatch(floor -> floor.before.isAtLeast(5, 6))
        ? "current"
        : "legacy";
  }

  /** Equal for two runs whose sides are the same. */
  String key() {
    return Hashes.of(
        List.of(
            before.hash(),
            after.hash(),
            options.key(),
            names().toString(),
            Stream.concat(
                    substitutes.values().stream(),
                    successors.only().stream()
                        .flatMap(pair -> Stream.of(pair.earlier(), pair.next())))
                .map(found -> found.closure().withNodeTypes().hash())
                .toList()
                .toString(),
            floors.stream().map(Sides::key).toList().toString()));
  }

  /** The version of a side's compiler, if that is older than a release such as {@code 4.1}. */
  Optional<String> olderThan(String release) {
    return Version.parse(release + ".0").stream()
        .flatMap(
            needed ->
                Stream.of(before, after)
                    .filter(each -> !each.isAtLeast((int) needed.major(), (int) needed.minor())))
        .map(ExternalCompiler::version)
        .findFirst();
  }

  String version() {
    return after.version();
  }

  RunInfo.Sides names() {
    boolean turnsOn =
        substitutes.isEmpty()
            && before.version().equals(after.version())
            && !variation.options().isEmpty()
            && options.varied().valueStream().allMatch(JsonNode::booleanValue);
    return new RunInfo.Sides(
        name(Side.BEFORE),
        name(Side.AFTER),
        before.version(),
        after.version(),
        varied(),
        turnsOn ? options.describe(Side.AFTER) : null);
  }

  private RunInfo.Varied varied() {
    if (isOfReleases()) {
      return RunInfo.Varied.RELEASE;
    } else if (!substitutes.isEmpty()) {
      return RunInfo.Varied.DEPENDENCY;
    }
    return variation.options().isEmpty() ? RunInfo.Varied.COMPILER : RunInfo.Varied.OPTION;
  }

  /**
   * The sides for one package.
   *
   * @throws IOException if its closure cannot be laid out with the substitute
   */
  WorldSpec of(Crawled.Found found, Side side, Crawler crawler) throws IOException {
    Closure closure = found.closure();
    List<Crawled.Found> placed =
        side == Side.AFTER
            ? nextFor(found)
            : successors.of(found).isPresent()
                ? List.of()
                : successors.only().map(Successors.Pair::earlier).stream().toList();
    if (placed.stream().anyMatch(each -> holds(found.closure(), each.name()))) {
      closure = crawler.replace(found, placed);
    }
    return new WorldSpec(
        name(side),
        side.pick(before, after),
        options.of(found.settings(), side),
        options.unshared(),
        closure);
  }

  List<String> replacedIn(Crawled.Found found) {
    return nextFor(found).stream().map(Crawled.Found::name).toList();
  }

  private List<Crawled.Found> nextFor(Crawled.Found found) {
    return successors
        .of(found)
        .or(successors::only)
        .map(pair -> List.of(pair.next()))
        .orElse(List.copyOf(substitutes.values()));
  }

  private static boolean holds(Closure closure, String name) {
    return closure.withNodeTypes().placements().stream()
        .anyMatch(placed -> placed.content().name().equals(name));
  }

  private String name(Side side) {
    String compiler = "TypeScript " + side.pick(before, after).version();
    if (isOfReleases()) {
      return compiler
          + " with "
          + successors
              .only()
              .map(pair -> side.pick(pair.earlier(), pair.next()))
              .map(found -> found.name() + "@" + found.version())
              .orElse(side.pick("the earlier releases", "the new releases"));
    }
    if (!substitutes.isEmpty()) {
      return compiler
          + " with "
          + side.pick("the current ", "")
          + substitutes.values().stream()
              .map(each -> each.name() + side.pick("", "@" + each.version()))
              .collect(Collectors.joining(", "))
          + (variation.options().isEmpty() ? "" : " and " + options.describe(side));
    }
    if (!variation.options().isEmpty()) {
      return compiler + " with " + options.describe(side);
    }
    return before.version().equals(after.version())
        ? compiler + " (" + (side == Side.AFTER ? variation.to() : variation.from()) + ")"
        : compiler;
  }

  private static Crawled.Found crawl(String spec, Crawler crawler) {
    List<Request> requests = crawler.requests(Sources.of(spec));
    if (requests.size() != 1) {
      throw RunFailure.unusable(
          "--with " + spec + " names " + requests.size() + " packages, and not one");
    }
    return Successors.found(requests.get(0), crawler, "--with " + spec);
  }
}
