package typequake.runner.compare;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Changesets;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Version;
import typequake.model.Bump;
import typequake.model.RunFailure;

/** Finds the earlier release and the intended version for each package that one source names. */
final class Succession {
  private static final String GIT = "git:";

  /** A new release as the user has it, under the name that its workspace has. */
  private record Named(String name, Request request, Crawled.Found found) {}

  private final NextRelease.Step step;
  private final ReleaseSources sources;
  private final Crawler crawler;
  private final Consumer<String> notes;
  private final List<Named> releases = new ArrayList<>();
  private final boolean isMany;
  private final String flag;
  private Map<String, Version> pending = Map.of();
  private @Nullable Checkout current;
  private @Nullable Checkout former;

  /** The earlier package, where it need not have the name of the new one. */
  private @Nullable Path counterpart;

  Succession(
      NextRelease.Step step, ReleaseSources sources, Checkout.Tools tools, Consumer<String> notes)
      throws IOException {
    this.step = step;
    this.sources = sources;
    this.notes = notes;
    crawler = tools.crawler();
    flag = "--against " + Reasons.withoutSecrets(requireNonNullElse(step.against(), ""));
    Path folder = sources.folder(step.source()).orElse(null);
    List<Request> requests = sources.requests(step.source());
    isMany = requests.size() > 1;
    for (Request request : requests) {
      Crawled.Found next = Successors.found(request, crawler, step.source());
      crawler.release(next);
      if (isMany && Manifest.of(next.closure().root().content()).isPrivate()) {
        notes.accept(next.name() + " is private, and has no earlier release to compare with");
      } else {
        releases.add(new Named(folder == null ? next.name() : request.name(), request, next));
      }
    }
    if (folder != null && step.bump() == null) {
      pending = Changesets.pending(Checkout.rootOf(folder));
    }
    List<String> names = releases.stream().map(Named::name).toList();
    if (step.against() != null) {
      openFormer(step.against(), folder, names, tools);
    }
    if (folder != null) {
      Checkout own = Checkout.ofFolder(folder, names, former != null && former.hasEmitted(), tools);
      tools.scratch().copies().putAll(own.copies());
      current = own;
      if (own.hasEmitted() && (former == null || !former.hasEmitted())) {
        notes.accept(
            "the new release is not built, so its declarations were emitted: a build's may differ");
      }
    }
  }

  private void openFormer(
      String against, @Nullable Path folder, List<String> names, Checkout.Tools tools)
      throws IOException {
    if (against.startsWith(GIT)) {
      Path home = requireNonNullElse(folder, tools.settings().workingDirectory().toRealPath());
      Checkout commit =
          Reasons.orUnusable(
              flag + ": ",
              () -> Checkout.ofCommit(home, against.substring(GIT.length()), names, tools));
      former = commit;
      counterpart = commit.at(home);
    } else if (sources.folder(against).isPresent()) {
      Path other = sources.folder(against).get();
      former = Checkout.ofFolder(other, names, false, tools);
      counterpart = former.at(other);
    } else if (isMany) {
      throw RunFailure.unusable(
          step.source()
              + " has workspaces: name the one that --against is a release of, or give git:REF or another checkout");
    }
  }

  void addTo(Successors all) {
    for (Named next : releases) {
      Optional<Request> earlier = former == null ? named(next) : inFormer(next, former);
      Optional<String> failure =
          Optional.ofNullable(current).flatMap(own -> own.failureOf(folderOf(next, own)));
      if (earlier.isPresent() && failure.isPresent()) {
        all.earlier()
            .add(
                Request.failing(
                    next.name(), next.found().version(), "in the new release, " + failure.get()));
      } else if (earlier.isPresent()) {
        add(earlier.get(), next, all);
      }
    }
    if (former != null && current != null && isMany) {
      Map<String, Path> kept = current.packages();
      former
          .packages()
          .forEach(
              (name, folder) -> {
                if (!kept.containsKey(name) && !Manifest.orEmpty(folder).isPrivate()) {
                  notes.accept(name + " is in " + step.against() + ", and no longer here");
                }
              });
    }
  }

  private void add(Request request, Named next, Successors all) {
    Optional<String> failure =
        Optional.ofNullable(former).flatMap(own -> own.failureOf(Path.of(request.identity())));
    if (failure.isPresent()) {
      all.earlier()
          .add(
              Request.failing(
                  request.name(),
                  request.version(),
                  "in " + step.against() + ", " + failure.get()));
      return;
    }
    Crawled.Found old =
        Successors.found(
            request,
            crawler,
            step.against() == null
                ? "--against " + request.name() + "@" + request.version()
                : flag);
    Crawled.Found built =
        current == null || current.copies().isEmpty()
            ? next.found()
            : Successors.found(sources.packageAt(folderOf(next, current)), crawler, next.name());
    Crawled.Found renamed =
        old.name().equals(built.name())
            ? built
            : Successors.found(
                Request.of(built.origin().renamed(old.name())), crawler, next.name());
    all.earlier().add(request);
    all.byEarlier()
        .put(old.origin().identity(), new Successors.Pair(old, renamed, plan(old, next)));
  }

  private Successors.Plan plan(Crawled.Found old, Named next) {
    Bump bump = step.bump();
    Version planned = pending.get(next.name());
    if (bump == null && planned != null) {
      notes.accept("the pending changesets give " + next.name() + " the version " + planned);
    }
    Optional<Version> raised =
        Version.parse(old.version())
            .filter(version -> !version.toString().startsWith(Manifest.NO_VERSION))
            .flatMap(version -> Optional.ofNullable(bump).map(version::raised));
    Successors.Plan plan =
        Successors.Plan.of(
            old,
            next.found(),
            raised
                .or(() -> Optional.ofNullable(planned))
                .map(Version::toString)
                .orElse(next.found().version()));
    // A placeholder such as 0.0.0-development tells nothing of the places.
    return bump != null && raised.isEmpty()
        ? new Successors.Plan(plan.version(), bump, plan.directory())
        : plan;
  }

  private static Path folderOf(Named next, Checkout checkout) {
    return checkout.at(Path.of(next.request().identity()));
  }

  private Optional<Request> inFormer(Named next, Checkout checkout) {
    Optional<Path> lone =
        Optional.ofNullable(counterpart).filter(each -> !isMany && sources.isPackage(each));
    // A folder that the user names wins. A commit's may have held another package.
    Optional<Path> namesake = Optional.ofNullable(checkout.packages().get(next.name()));
    Optional<Path> folder =
        (requireNonNullElse(step.against(), "").startsWith(GIT)
                ? namesake.or(() -> lone)
                : lone.or(() -> namesake))
            .filter(each -> !isMany || !Manifest.orEmpty(each).isPrivate());
    return folder.isPresent()
        ? folder.map(sources::packageAt)
        : absent(
            step.against() + " has no published package " + next.name(),
            ": it is new, and can break nobody");
  }

  private Optional<Request> named(Named next) {
    String against =
        step.against() != null ? step.against() : published(next.found(), crawler).orElse(null);
    if (against == null) {
      String below =
          next.found().origin().pin().isPresent() ? " below " + next.found().version() : "";
      String name = next.found().name();
      return absent(
          crawler.registryOf(name) + " has no version of " + name + below,
          ": name a release with --against");
    }
    List<Request> requests = sources.requests(against);
    if (requests.size() != 1) {
      throw RunFailure.unusable(flag + " names " + requests.size() + " packages, and not one");
    }
    return Optional.of(requests.get(0));
  }

  private Optional<Request> absent(String absence, String advice) {
    if (!isMany) {
      throw RunFailure.unusable(absence + advice);
    }
    notes.accept(absence + ", so it has no earlier release to compare with");
    return Optional.empty();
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
}
