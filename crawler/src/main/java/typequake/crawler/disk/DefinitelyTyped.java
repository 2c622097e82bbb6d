package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Request;
import typequake.crawler.files.Folders;
import typequake.crawler.files.Memo;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Spec;
import typequake.crawler.npm.Version;
import typequake.crawler.registry.RegistryPackages;
import typequake.crawler.resolve.NeedsReader;
import typequake.crawler.resolve.Origin;
import typequake.crawler.resolve.Root;
import typequake.model.PackageNames;
import typequake.model.closure.TypedPackage;

/**
 * A checkout of DefinitelyTyped. Its packages find each other there, then what is installed in it,
 * and the rest in a registry.
 */
public final class DefinitelyTyped {
  private final Path types;
  private final Path top;
  private final RegistryPackages registry;
  private final Surroundings surroundings;
  private final Memo<Path, ReleaseFolder> byFolder = new Memo<>();
  private final Memo<String, List<Path>> releasesByName = new Memo<>();

  /** What a checkout shares with the rest of a crawl. */
  public record Surroundings(
      DiskPackages disk,
      NeedsReader needs,
      IOFunction<Path, ObjectNode> compiler,
      Predicate<String> isNodeModule) {}

  /** Takes the checkout's root, or its {@code types} folder. */
  public DefinitelyTyped(Path checkout, RegistryPackages registry, Surroundings surroundings)
      throws IOException {
    Path inside = checkout.resolve("types");
    types = (Files.isDirectory(inside) ? inside : checkout).toRealPath();
    top = types.endsWith("types") ? requireNonNull(types.getParent()) : types;
    this.registry = registry;
    this.surroundings = surroundings;
  }

  /** One for each package, and one for each of its older releases. */
  public List<Request> requests() throws IOException {
    List<Request> requests = new ArrayList<>();
    for (Path main : subfolders(types, folder -> !folder.endsWith("node_modules"))) {
      String name = "@types/" + main.getFileName();
      for (Path folder : releases(name)) {
        String release = folder.equals(main) ? "" : String.valueOf(folder.getFileName());
        requests.add(new Request(name, release, folder.toString(), () -> root(folder)));
      }
    }
    return requests;
  }

  private Root root(Path folder) throws IOException {
    ReleaseFolder release = at(folder);
    return Root.of(new Member(release, release.paths()), release.settings());
  }

  /** The current release of an {@code @types} package, then the older ones from the newest down. */
  private List<Path> releases(String name) throws IOException {
    return releasesByName.get(name, () -> findReleases(name));
  }

  private List<Path> findReleases(String name) throws IOException {
    Path main = types.resolve(name.substring(name.indexOf('/') + 1));
    if (!PackageNames.isTypes(name) || !Files.isDirectory(main, LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    Stream<Path> older =
        subfolders(main, folder -> ReleaseFolder.releaseInName(folder).isPresent()).stream()
            .sorted(Comparator.comparing(DefinitelyTyped::numberOf).reversed());
    return Stream.concat(Stream.of(main), older).filter(DefinitelyTyped::holdsPackage).toList();
  }

  private static boolean holdsPackage(Path folder) {
    return Stream.of("tsconfig.json", "index.d.ts", Manifest.FILE)
        .map(folder::resolve)
        .anyMatch(Files::exists);
  }

  private static Version numberOf(Path olderRelease) {
    return ReleaseFolder.releaseInName(olderRelease)
        .flatMap(release -> Version.parse(release + ".0"))
        .orElse(new Version(0, 0, 0, List.of()));
  }

  /** The name is tested first, since a checkout has tens of thousands of files. */
  private static List<Path> subfolders(Path folder, Predicate<Path> byName) throws IOException {
    return Folders.children(folder).stream()
        .filter(byName)
        .filter(child -> Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS))
        .toList();
  }

  private String nameAt(Path folder) {
    return "@types/" + types.relativize(folder).getName(0);
  }

  private boolean isRelease(Path folder) throws IOException {
    return folder.startsWith(types) && releases(nameAt(folder)).contains(folder);
  }

  private ReleaseFolder at(Path folder) throws IOException {
    return byFolder.get(
        folder, () -> ReleaseFolder.read(nameAt(folder), folder, surroundings.compiler()));
  }

  /** A package in or below the checkout, in the closure of one root. */
  private final class Member implements Origin {
    private final Path folder;
    private final TypedPackage content;

    /** Null for a package that is installed, for which nothing is fetched. */
    private final @Nullable ReleaseFolder release;

    /** The root's, which hold for every file of its program. */
    private final PathMappings shared;

    Member(ReleaseFolder release, PathMappings shared) {
      this(release.folder(), release.content(), release, shared);
    }

    private Member(
        Path folder, TypedPackage content, @Nullable ReleaseFolder release, PathMappings shared) {
      this.folder = folder;
      this.content = content;
      this.release = release;
      this.shared = shared;
    }

    @Override
    public String identity() {
      return folder.toString();
    }

    @Override
    public TypedPackage content() {
      return content;
    }

    @Override
    public Optional<Path> folder() {
      return Optional.of(folder);
    }

    @Override
    public Optional<Origin> dependency(String name, @Nullable Origin placed) throws IOException {
      String library = PackageNames.library(name);
      Optional<Path> mapped =
          shared
              .target(library)
              .or(() -> release == null ? Optional.empty() : release.paths().target(library));
      // A mapping that leads elsewhere asks for the library's own types.
      boolean isSibling =
          mapped.isPresent()
              ? isRelease(mapped.get())
              : shared.reachSiblings() && !releases(PackageNames.twin(library)).isEmpty();
      if (name.equals(library)) {
        return isSibling ? Optional.empty() : declaredOrInstalled(name, placed);
      }
      if (isSibling && mapped.isPresent()) {
        return Optional.of(new Member(at(mapped.get()), shared));
      }
      String range = rangeOf(name);
      if (range != null) {
        Optional<Origin> fitting = fitting(Spec.of(name, range), placed);
        return fitting.isPresent()
            ? fitting
            : isSibling ? latest(name) : declaredOrInstalled(name, placed);
      }
      if (surroundings.isNodeModule().test(library) && (!isSibling || asksForNode())) {
        return Optional.empty();
      }
      // Older checkouts declare no @types packages.
      if (isSibling
          || (release != null
              && mapped.isEmpty()
              && rangeOf(library) == null
              && !releases(name).isEmpty())) {
        return placed == null ? latest(name) : Optional.of(placed);
      }
      return installed(name);
    }

    @Override
    public Optional<Origin> undeclaredTwin(TypedPackage library, @Nullable Origin placed)
        throws IOException {
      String twin = PackageNames.twin(library.name());
      return PackageNames.isValid(twin) ? latest(twin) : Optional.empty();
    }

    @Override
    public Optional<Origin> library(Spec wanted) throws IOException {
      Optional<Origin> installed =
          installed(wanted.name()).filter(found -> wanted.accepts(found.content()));
      return installed.isPresent() ? installed : registry.library(wanted);
    }

    @Override
    public Optional<String> wanted(String name) {
      return Optional.ofNullable(rangeOf(name));
    }

    /** Then "events" is Node's module, and not {@code @types/events}. */
    private boolean asksForNode() throws IOException {
      return surroundings.needs().ofTypes(content).types().contains("node");
    }

    private @Nullable String rangeOf(String name) {
      String range = release == null ? null : release.ranges().get(name);
      return range != null && range.startsWith("workspace:") ? Spec.ANY : range;
    }

    private Optional<Origin> latest(String name) throws IOException {
      return fitting(new Spec(name, Spec.ANY), null);
    }

    private Optional<Origin> fitting(Spec spec, @Nullable Origin placed) throws IOException {
      if (placed != null && spec.accepts(placed.content())) {
        return Optional.of(placed);
      }
      for (Path candidate : releases(spec.name())) {
        if (spec.acceptsVersion(at(candidate).content().version())) {
          return Optional.of(new Member(at(candidate), shared));
        }
      }
      return Optional.empty();
    }

    /** What is installed counts whatever its version, as it does for the compiler. */
    private Optional<Origin> declaredOrInstalled(String name, @Nullable Origin placed)
        throws IOException {
      Optional<Origin> installed = installed(name);
      String range = rangeOf(name);
      if (installed.isPresent() || range == null) {
        return installed;
      }
      Optional<Origin> aliased = fitting(Spec.of(name, range), placed);
      return aliased.isPresent() ? aliased : Optional.of(registry.dependency(name, range, null));
    }

    private Optional<Origin> installed(String name) throws IOException {
      Optional<Path> found =
          DiskPackages.locate(folder, name)
              .filter(place -> place.startsWith(top) || !folder.startsWith(top))
              .findFirst();
      if (found.isEmpty()) {
        return Optional.empty();
      }
      // pnpm links the packages of the checkout to each other.
      Path real = found.get().toRealPath();
      return Optional.of(
          isRelease(real)
              ? new Member(at(real), shared)
              : new Member(real, surroundings.disk().at(real).content(), null, shared));
    }
  }
}
