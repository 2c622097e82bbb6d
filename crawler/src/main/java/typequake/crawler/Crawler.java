package typequake.crawler;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import typequake.crawler.cache.Cache;
import typequake.crawler.cache.PackageStore;
import typequake.crawler.disk.DefinitelyTyped;
import typequake.crawler.disk.DiskPackages;
import typequake.crawler.disk.DiskSources;
import typequake.crawler.disk.ProjectOrigin;
import typequake.crawler.files.DownloadsFile;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Reasons;
import typequake.crawler.lock.CorpusLock;
import typequake.crawler.lock.FrozenPackages;
import typequake.crawler.lock.Lockfiles;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Version;
import typequake.crawler.registry.Checkouts;
import typequake.crawler.registry.CompilerPackages;
import typequake.crawler.registry.DownloadsApi;
import typequake.crawler.registry.Network;
import typequake.crawler.registry.Registry;
import typequake.crawler.registry.RegistryPackages;
import typequake.crawler.resolve.CompanionFinder;
import typequake.crawler.resolve.Layout;
import typequake.crawler.resolve.Needs;
import typequake.crawler.resolve.NeedsReader;
import typequake.crawler.resolve.Origin;
import typequake.crawler.resolve.Replacement;
import typequake.crawler.resolve.Root;
import typequake.crawler.resolve.Tree;
import typequake.crawler.resolve.Typing;
import typequake.model.PackageNames;
import typequake.model.RunFailure;
import typequake.model.closure.Closure;
import typequake.model.closure.Companions;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** Turns sources into closures. Safe for several threads. */
public final class Crawler implements AutoCloseable {
  private final CrawlSettings settings;
  private final Besides besides;
  private final DiskPackages disk;
  private final Cache cache;
  private final PackageStore store;
  private final Network network;
  private final Registry registry;
  private final NeedsReader needs;
  private final SourceReader sourceReader;

  /** What is wanted of a package beside its types. */
  private enum Besides {
    TESTS,
    README,
    OWN_SCRIPTS_AND_README,
    SCRIPTS_AND_README
  }

  public Crawler(CrawlSettings settings, ImportReader imports) {
    this(settings, imports, Besides.README);
  }

  /** One that also gets scripts, the library of an {@code @types} package, and a plugin's host. */
  public static Crawler withScripts(CrawlSettings settings, ImportReader imports) {
    return new Crawler(settings, imports, Besides.SCRIPTS_AND_README);
  }

  /** One that also gets a package's own scripts, and no other package for them. */
  public static Crawler withOwnScripts(CrawlSettings settings, ImportReader imports) {
    return new Crawler(settings, imports, Besides.OWN_SCRIPTS_AND_README);
  }

  /** One that also follows the imports of a working copy's tests and other unpublished sources. */
  public static Crawler withTests(CrawlSettings settings, ImportReader imports) {
    return new Crawler(settings, imports, Besides.TESTS);
  }

  private Crawler(CrawlSettings settings, ImportReader imports, Besides besides) {
    this.settings = settings;
    this.besides = besides;
    disk =
        new DiskPackages(
            besides == Besides.TESTS, settings.environment(), settings.nodeTypes().resolve(".."));
    cache = new Cache(settings.cache());
    store = new PackageStore(cache);
    network = new Network(settings);
    registry = new Registry(network, cache, store);
    needs = new NeedsReader(imports, cache);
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
    return Reasons.orUnusable("", () -> sourceReader.read(sources));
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
      Root root = request.loader().get();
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
    return Uncheck.get(() -> disk.at(folder));
  }

  /** Takes a version, a range or a tag of {@code typescript}. */
  public FetchedCompiler compiler(String wanted) {
    return Reasons.orUnusable(
        "the compiler '" + wanted + "': ", () -> CompilerPackages.fetch(registry, wanted));
  }

  /**
   * From now on, the package and the workspaces that it needs are asked for where they get
   * published, and no version of them is too young.
   */
  public void release(Crawled.Found next) {
    for (Origin origin : next.origins().values()) {
      Optional<Map<String, String>> config =
          Reasons.orUnusable(next.name() + ": ", origin::publishConfig);
      if (config.isPresent() || origin.equals(next.origin())) {
        network.endpoints().release(origin.content().name(), config.orElse(Map.of()));
      }
    }
  }

  /** The registry that is asked for a package, fit for a message. */
  public String registryOf(String name) {
    return network.endpoints().homeOf(name);
  }

  /** Every published version of a package, oldest first. */
  public List<Version> versions(String name) {
    return Reasons.orUnusable("the versions of " + name + ": ", () -> registry.versions(name));
  }

  /** The closure of a package, with each substitute in place of every package of its name. */
  public Closure replace(Crawled.Found found, List<Crawled.Found> substitutes) throws IOException {
    TypedPackage root = found.closure().root().content();
    ProjectSettings own = found.settings();
    Needs extra = neededBesides(root, own, own.types());
    String home = found.closure().root().directory();
    Crawled.Found owner =
        substitutes.stream()
            .filter(each -> each.name().equals(found.name()))
            .findFirst()
            .orElse(found);
    Map<String, Origin> byName =
        substitutes.stream().collect(Collectors.toMap(Crawled.Found::name, Crawled.Found::origin));
    return Replacement.layOut(found.origins(), home, byName, extra, needs)
        .closure(needs)
        .with(owner.closure().companions());
  }

  /**
   * Weekly counts from npm, a URL or a CSV file. {@code warn} hears if a service stops answering.
   */
  public Map<String, Long> downloads(
      String source, Collection<String> names, Consumer<String> warn) {
    if (!isService(source)) {
      Path file = settings.workingDirectory().resolve(source);
      return Reasons.orUnusable("--downloads: ", () -> DownloadsFile.read(file));
    }
    return new DownloadsApi(network, cache, source.equals("npm") ? DownloadsApi.PUBLIC : source)
        .weekly(names, warn);
  }

  /** Where the counts come from, for a report. A URL may be private, so none is named. */
  public String describeDownloads(String source) {
    if (isService(source)) {
      return source.equals("npm") ? "npm's service" : "a service with npm's interface";
    }
    Path file = settings.workingDirectory().resolve(source);
    return Reasons.orUnusable("--downloads: ", () -> DownloadsFile.describe(file));
  }

  private static boolean isService(String source) {
    return source.equals("npm") || Checkouts.isUrl(source);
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
        besides == Besides.TESTS
            ? root.settings().withConsumers(FileKind.SOURCE.among(content))
            : root.settings();
    List<String> types = requireNonNullElse(settings.ambientTypes(), own.types());
    boolean withScripts = besides == Besides.SCRIPTS_AND_README;
    Layout.Plan layout =
        root.plan() != null
            ? root.plan()
            : layOut(root.origin(), neededBesides(content, own, types), withScripts);
    List<String> gaps = new ArrayList<>(layout.gaps());
    CompanionFinder finder = new CompanionFinder(root, withScripts, gaps);
    Optional<Origin> library = finder.library();
    Companions companions =
        switch (besides) {
          case TESTS -> Companions.NONE;
          case README, SCRIPTS_AND_README -> finder.with(library);
          case OWN_SCRIPTS_AND_README ->
              new Companions(null, finder.ownScripts(), finder.with(library).readme());
        };
    // A tsconfig.json also lists the types of test tools, which need not be installed.
    List<String> present = types.stream().filter(name -> isPlaced(name, layout)).toList();
    return new Crawled.Found(
        layout.closure(needs).with(companions),
        root.requested(),
        Typing.successor(content).orElse(null),
        own.withTypes(present),
        gaps.stream().distinct().toList(),
        layout.tree().entries(),
        layout.hasStandIn(),
        library.orElse(null));
  }

  /** A plugin's host is added only where that changes nothing for the package's own imports. */
  private Layout.Plan layOut(Origin root, Needs extra, boolean withHosts) throws IOException {
    if (root instanceof ProjectOrigin) {
      return Layout.alone(root);
    }
    Layout.Plan plain = Layout.of(root, extra, needs, this::pinnedNodeTypes);
    List<String> hosts =
        withHosts
            ? Typing.hostsOf(root.content()).stream()
                .filter(host -> !isPlaced(host, plain))
                .toList()
            : List.of();
    if (hosts.isEmpty()) {
      return plain;
    }
    try {
      Needs more = extra.and(new Needs(hosts, List.of()));
      Layout.Plan wider =
          registry.dispensable(() -> Layout.of(root, more, needs, this::pinnedNodeTypes));
      return needs.ofTypes(root.content()).names().stream()
              .allMatch(name -> isPlaced(name, plain) == isPlaced(name, wider))
          ? new Layout.Plan(wider.tree(), wider.needed(), plain.gaps(), plain.hasStandIn())
          : plain;
    } catch (IOException unavailable) {
      return plain;
    }
  }

  /** What a package's options and tests need, beside what its declarations import. */
  private Needs neededBesides(TypedPackage content, ProjectSettings own, List<String> types)
      throws IOException {
    return Needs.ofSpecifiers(List.of(), types)
        .and(needs.ofFiles(content, own.consumers()))
        .and(own.impliedByProjects());
  }

  private static boolean isPlaced(String specifier, Layout.Plan layout) {
    return PackageNames.inSpecifier(specifier).stream()
        .flatMap(name -> Stream.of(name, PackageNames.twin(name)))
        .anyMatch(name -> layout.tree().find("", name).isPresent());
  }

  private List<TypedPackage> shippedPackages() throws IOException {
    Origin node = pinnedNodeTypes();
    Closure closure = Layout.of(node, Needs.NONE, needs, () -> node).closure(needs);
    return closure.placements().stream().map(Placement::content).toList();
  }

  private Origin pinnedNodeTypes() {
    Path folder = settings.nodeTypes().resolve(Tree.directory("", PackageNames.NODE_TYPES));
    return Reasons.orUnfinished("the installation is damaged: ", () -> disk.at(folder));
  }
}
