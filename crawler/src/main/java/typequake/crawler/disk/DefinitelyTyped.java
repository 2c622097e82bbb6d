package typequake.crawler.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Request;
import typequake.crawler.closure.TypedPackage;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Folders;
import typequake.crawler.files.Memo;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.PackageNames;
import typequake.crawler.npm.Spec;
import typequake.crawler.npm.Version;
import typequake.crawler.registry.RegistryPackages;
import typequake.crawler.resolve.Origin;
import typequake.crawler.resolve.Root;

/**
 * A checkout of DefinitelyTyped. Its packages find each other there, and the rest in a registry.
 */
public final class DefinitelyTyped {
  private static final Pattern OLDER_RELEASE = Pattern.compile("v\\d+(\\.\\d+)?");

  private final Path types;
  private final RegistryPackages registry;
  private final Predicate<String> isNodeModule;
  private final Memo<Path, Origin> byFolder = new Memo<>();

  /** Takes the checkout's root, or its {@code types} folder. */
  public DefinitelyTyped(Path checkout, RegistryPackages registry, Predicate<String> isNodeModule)
      throws IOException {
    Path inside = checkout.resolve("types");
    types = (Files.isDirectory(inside) ? inside : checkout).toRealPath();
    this.registry = registry;
    this.isNodeModule = isNodeModule;
  }

  /** One for each package, and one for each of its older releases. */
  public List<Request> requests() throws IOException {
    List<Request> requests = new ArrayList<>();
    for (Path main : subfolders(types)) {
      String name = "@types/" + main.getFileName();
      for (Path folder : releases(main)) {
        requests.add(new Request(name, "", folder.toString(), () -> root(name, folder)));
      }
    }
    return requests;
  }

  private Root root(String name, Path folder) throws IOException {
    Origin origin = at(name, folder);
    List<String> sources =
        origin.content().files().keySet().stream()
            .filter(path -> FileKind.of(path) == FileKind.SOURCE)
            .toList();
    return new Root(origin, null, TsConfig.of(folder, sources), null);
  }

  /** The current release, then the older ones from the newest down. */
  private static List<Path> releases(Path main) throws IOException {
    Stream<Path> older =
        subfolders(main).stream()
            .filter(folder -> OLDER_RELEASE.matcher(String.valueOf(folder.getFileName())).matches())
            .sorted(Comparator.comparing(DefinitelyTyped::numberOf).reversed());
    return Stream.concat(Stream.of(main), older)
        .filter(
            folder ->
                Files.exists(folder.resolve("tsconfig.json"))
                    || Files.exists(folder.resolve("index.d.ts")))
        .toList();
  }

  private static Version numberOf(Path olderRelease) {
    String name = String.valueOf(olderRelease.getFileName());
    return Version.parse(name + (name.contains(".") ? ".0" : ".0.0"))
        .orElse(new Version(0, 0, 0, List.of()));
  }

  private static List<Path> subfolders(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children
          .filter(child -> Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS))
          .filter(child -> !child.endsWith("node_modules"))
          .sorted()
          .toList();
    }
  }

  private Origin at(String name, Path folder) throws IOException {
    return byFolder.get(
        folder,
        () -> {
          TypedPackage content = Folders.read(folder, name, OLDER_RELEASE.asMatchPredicate());
          Manifest manifest = Manifest.of(content);
          Map<String, String> ranges = manifest.ranges("devDependencies");
          ranges.putAll(manifest.dependencies());
          return new InCheckout(folder, content, ranges);
        });
  }

  private Optional<Origin> find(Spec spec) throws IOException {
    Path main = types.resolve(spec.name().substring(spec.name().indexOf('/') + 1));
    if (PackageNames.isTypes(spec.name()) && Files.isDirectory(main, LinkOption.NOFOLLOW_LINKS)) {
      for (Path folder : releases(main)) {
        Origin release = at(spec.name(), folder);
        if (spec.acceptsVersion(release.content().version())) {
          return Optional.of(release);
        }
      }
    }
    return Optional.empty();
  }

  private final class InCheckout implements Origin {
    private final Path folder;
    private final TypedPackage content;
    private final Map<String, String> ranges;

    InCheckout(Path folder, TypedPackage content, Map<String, String> ranges) {
      this.folder = folder;
      this.content = content;
      this.ranges = ranges;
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
      String range = ranges.get(name);
      if (range == null) {
        // Older checkouts declare no @types packages. But "events" is Node's, not @types/events.
        boolean isMeant =
            PackageNames.isTypes(name)
                && !ranges.containsKey(PackageNames.library(name))
                && !isNodeModule.test(PackageNames.library(name));
        return isMeant && placed == null ? find(new Spec(name, Spec.ANY)) : Optional.empty();
      }
      Spec spec = Spec.of(name, range.startsWith("workspace:") ? Spec.ANY : range);
      if (placed != null && spec.accepts(placed.content())) {
        return Optional.of(placed);
      }
      Optional<Origin> own = find(spec);
      return own.isPresent() ? own : Optional.of(registry.dependency(name, range, null));
    }

    @Override
    public Optional<Origin> undeclaredTwin(TypedPackage library, @Nullable Origin placed)
        throws IOException {
      String twin = PackageNames.twin(library.name());
      return PackageNames.isValid(twin) ? find(new Spec(twin, Spec.ANY)) : Optional.empty();
    }
  }
}
