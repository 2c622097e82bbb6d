package typequake.crawler;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.crawler.cache.Cache;
import typequake.crawler.cache.PackageStore;
import typequake.crawler.cache.StoredNeeds;
import typequake.crawler.disk.DefinitelyTyped;
import typequake.crawler.disk.DiskPackages;
import typequake.crawler.disk.DiskSources;
import typequake.crawler.files.DownloadsFile;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Reasons;
import typequake.crawler.lock.CorpusLock;
import typequake.crawler.lock.FrozenPackages;
import typequake.crawler.lock.Lockfiles;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.PackageNames;
import typequake.crawler.npm.Version;
import typequake.crawler.registry.Checkouts;
import typequake.crawler.registry.CompilerPackages;
import typequake.crawler.registry.DownloadsApi;
import typequake.crawler.registry.Network;
import typequake.crawler.registry.Registry;
import typequake.crawler.registry.RegistryPackages;
import typequake.crawler.resolve.Layout;
import typequake.crawler.resolve.Needs;
import typequake.crawler.resolve.NeedsReader;
import typequake.crawler.resolve.Origin;
import typequake.crawler.resolve.Replacement;
import typequake.crawler.resolve.Root;
import typequake.crawler.resolve.Tree;
import typequake.crawler.resolve.Typing;
import typequake.model.RunFailure;
import typequake.model.closure.Closure;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** Turns sources into closures. Safe for several threads. */
public final class Crawler implements AutoCloseable {
  private final CrawlSettings settings;
  private final DiskPackages disk;
  private final Cache cache;
  private final PackageStore store;
  private final Network network;
  private final Registry registry;
  private final NeedsReader needs;
  private final SourceReader sourceReader;

  public Crawler(CrawlSettings settings, ImportReader imports) {
    this(settings, imports, new DiskPackages());
  }

  /** One that also follows the imports of a working copy's tests and other unpublished sources. */
  public static Crawler withTests(CrawlSettings settings, ImportReader imports) {
    return new Crawler(settings, imports, new DiskPackages(true));
  }

  /** With another way to read folders. */
  public Crawler(CrawlSettings settings, ImportReader imports, DiskPackages folders) {
    disk = folders.in(settings.environment());
    this.settings = settings;
    cache = new Cache(settings.workingDirectory().resolve(settings.cache()));
    store = new PackageStore(cache);
    network = new Network(settings);
    registry = new Registry(network, cache, store);
    needs = new NeedsReader(imports, new StoredNeeds(cache));
    sourceReader =
        new SourceReader(
            settings.workingDirectory(),
            new DiskSources(disk, imports),
            new RegistryPackages(registry),
            new Lockfiles(registry, new FrozenPackages(registry, store, this::shippedPackages)),
            new Checkouts(network, cache),
            new DefinitelyTyped.Surroundings(
                disk,
                needs,
                imports::optionsOf,
                name -> pinnedNodeTypes().content().files().containsKey(name + ".d.ts")));
  }

  /**
   * The packages that the sources name.
   *
   * @throws RunFailure if one of them cannot be read at all
   */
  public List<Request> requests(Sources sources) {
    try {
      return sourceReader.read(sources);
    } catch (IOException e) {
      throw RunFailure.unusable(Reasons.of(e));
    }
  }

  /**
   * Reads or fetches one package, and all that its types need.
   *
   * @throws RunFailure if no package can succeed any more
   */
  public Crawled crawl(Request request) {
    String name = request.name();
    String version = request.version().isEmpty() ? Manifest.NO_VERSION : request.version();
    try {
      Root root = request.loader().load();
      name = root.origin().content().name();
      version = root.origin().content().version();
      return follow(root);
    } catch (IOException e) {
      return new Crawled.Failed(name, version, Reasons.of(e));
    } catch (UncheckedIOException e) {
      return new Crawled.Failed(name, version, Reasons.of(requireNonNull(e.getCause())));
    }
  }

  /** The package in a folder, whatever workspaces its manifest may name. */
  public Origin installedAt(Path folder) {
    try {
      return disk.at(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes a version, a range or a tag of {@code typescript}. */
  public FetchedCompiler compiler(String wanted) {
    try {
      return CompilerPackages.fetch(registry, wanted);
    } catch (IOException e) {
      throw RunFailure.unusable("the compiler '" + wanted + "': " + Reasons.of(e));
    }
  }

  /** Every published version of {@code typescript}, oldest first. */
  public List<Version> compilerVersions() {
    try {
      return registry.versions("typescript");
    } catch (IOException e) {
      throw RunFailure.unusable("the versions of TypeScript: " + Reasons.of(e));
    }
  }

  /**
   * From now on, the package and the workspaces that it needs are asked for where they get
   * published, and no version of them is too young.
   */
  public void release(Crawled.Found next) {
    try {
      for (Origin origin : next.origins().values()) {
        Optional<Map<String, String>> config = origin.publishConfig();
        if (config.isPresent() || origin.equals(next.origin())) {
          registry.release(origin.content().name(), config.orElse(Map.of()));
        }
      }
    } catch (IOException e) {
      throw RunFailure.unusable(next.name() + ": " + Reasons.of(e));
    }
  }

  /** The registry that is asked for a package, fit for a message. */
  public String registryOf(String name) {
    return registry.homeOf(name);
  }

  /** Every published version of a package, oldest first. */
  public List<Version> versions(String name) {
    try {
      return registry.versions(name);
    } catch (IOException e) {
      throw RunFailure.unusable("the versions of " + name + ": " + Reasons.of(e));
    }
  }

  /** The closure of a package, with the substitute in place of every package of its name. */
  public Closure replace(Crawled.Found found, Crawled.Found substitute) throws IOException {
    TypedPackage root = found.closure().root().content();
    ProjectSettings own = found.settings();
    Needs extra = neededBesides(root, own, own.types());
    return new Replacement(found.origins(), substitute.origin())
        .layOut(found.closure().root().directory(), extra, needs)
        .closure();
  }

  /** The same; {@code warn} hears if a service stops answering. */
  public Map<String, Long> downloads(
      String source, Collection<String> names, Consumer<String> warn) {
    boolean isService = source.equals("npm") || Checkouts.isUrl(source);
    try {
      return isService
          ? new DownloadsApi(network, cache, source.equals("npm") ? DownloadsApi.PUBLIC : source)
              .weekly(names, warn)
          : DownloadsFile.read(settings.workingDirectory().resolve(source));
    } catch (IOException e) {
      String message = "--downloads: " + Reasons.of(e);
      throw isService ? RunFailure.unfinished(message) : RunFailure.unusable(message);
    }
  }

  /** Freezes a crawl in a file that {@link Sources#lockfiles} takes. */
  public void writeLock(Path file, List<Crawled> corpus) {
    try {
      CorpusLock.write(settings.workingDirectory().resolve(file), corpus, store);
    } catch (IOException e) {
      throw RunFailure.unfinished("cannot write " + file + ": " + Reasons.of(e));
    }
  }

  public long bytesFetched() {
    return network.bytesReceived();
  }

  @Override
  public void close() {
    network.close();
    cache.close();
  }

  private Crawled follow(Root root) throws IOException {
    TypedPackage content = root.origin().content();
    // Without the types of their assertion library, tests would accept anything.
    ProjectSettings own =
        disk.keepsTests()
            ? root.settings().withConsumers(FileKind.SOURCE.among(content))
            : root.settings();
    List<String> types = requireNonNullElse(settings.ambientTypes(), own.types());
    Layout.Result layout =
        root.plan() != null
            ? Layout.of(root.plan(), needs)
            : Layout.of(
                root.origin(), neededBesides(content, own, types), needs, pinnedNodeTypes());
    // A tsconfig.json also lists the types of test tools, which need not be installed.
    List<String> present = types.stream().filter(name -> isPlaced(name, layout)).toList();
    return new Crawled.Found(
        layout.closure(),
        root.requested(),
        Typing.successor(content).orElse(null),
        own.withTypes(present),
        layout.gaps(),
        layout.origins(),
        layout.hasStandIn());
  }

  /** What a package's options and tests need, beside what its declarations import. */
  private Needs neededBesides(TypedPackage content, ProjectSettings own, List<String> types)
      throws IOException {
    return Needs.ofSpecifiers(List.of(), types)
        .and(needs.ofFiles(content, own.consumers()))
        .and(own.impliedByProjects());
  }

  private static boolean isPlaced(String specifier, Layout.Result layout) {
    return PackageNames.inSpecifier(specifier).stream()
        .flatMap(name -> Stream.of(name, PackageNames.twin(name)))
        .anyMatch(name -> layout.origins().containsKey(Tree.directory("", name)));
  }

  private List<TypedPackage> shippedPackages() throws IOException {
    Origin node = pinnedNodeTypes();
    Closure closure = Layout.of(node, Needs.NONE, needs, node).closure();
    return closure.placements().stream().map(Placement::content).toList();
  }

  private Origin pinnedNodeTypes() {
    try {
      return disk.at(settings.nodeTypes().resolve(Tree.directory("", PackageNames.NODE_TYPES)));
    } catch (IOException e) {
      throw RunFailure.unfinished("the installation is damaged: " + Reasons.of(e));
    }
  }
}
