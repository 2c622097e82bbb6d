package typequake.crawler.registry;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.TeeInputStream;
import org.jspecify.annotations.Nullable;
import typequake.crawler.cache.Cache;
import typequake.crawler.cache.PackageStore;
import typequake.crawler.files.Archives;
import typequake.crawler.files.Folders;
import typequake.crawler.files.Memo;
import typequake.crawler.npm.Integrity;
import typequake.crawler.npm.Pin;
import typequake.crawler.npm.Release;
import typequake.crawler.npm.Spec;
import typequake.crawler.npm.Version;
import typequake.crawler.resolve.Tree;
import typequake.model.Limits;
import typequake.model.PackageNames;
import typequake.model.RunFailure;
import typequake.model.closure.TypedPackage;

/** Chooses versions, and brings their tarballs into the cache. Safe for several threads. */
public final class Registry {
  private final Network network;
  private final Cache cache;
  private final PackageStore store;
  private final Packuments packuments;
  private final Memo<Spec, Release> chosen = new Memo<>();
  private final Memo<String, TypedPackage> fetched = new Memo<>();
  private final Memo<String, Path> archives = new Memo<>();
  private volatile @Nullable RunFailure outage;

  public Registry(Network network, Cache cache, PackageStore store) {
    this.network = network;
    this.cache = cache;
    this.store = store;
    packuments = new Packuments(network, cache);
  }

  /** The release that npm would install. */
  public Release resolve(Spec spec) throws IOException {
    return chosen.get(spec, () -> choose(spec));
  }

  /** Every published version, oldest first. */
  public List<Version> versions(String name) throws IOException {
    return packuments.installable(name).stream()
        .flatMap(packument -> packument.releases().keySet().stream())
        .flatMap(version -> Version.parse(version).stream())
        .sorted()
        .toList();
  }

  /** The release of the {@code @types} package for a library, if there is one. */
  public Optional<Release> twinOf(TypedPackage library) throws IOException {
    String twin = PackageNames.twin(library.name());
    return PackageNames.isValid(twin)
        ? packuments
            .installable(twin)
            .flatMap(packument -> packument.pickTypesFor(library.version()))
        : Optional.empty();
  }

  /** The release of a library, if there is one. Offline, what the cache lacks counts as absent. */
  Optional<Release> library(Spec spec) throws IOException {
    return network.isOffline() && packuments.cached(spec.name()).isEmpty()
        ? Optional.empty()
        : packuments
            .installable(spec.name())
            .flatMap(packument -> packument.pickLibrary(spec.wanted()));
  }

  /** Takes whether its scripts will be wanted, so that one download serves for both. */
  public TypedPackage content(Release release, boolean isJudged) throws IOException {
    String key = key(release);
    return fetched.get(
        key,
        () -> {
          Optional<TypedPackage> cached = store.byTarball(key);
          if (cached.isPresent()) {
            return cached.get();
          }
          IOFunction<InputStream, TypedPackage> reader =
              archive -> Archives.read(archive, release.name(), Limits.PACKAGE);
          boolean keeps = isJudged && !PackageNames.isTypes(release.name());
          return store.put(key, keeps ? keep(release, reader) : download(release, reader));
        });
  }

  /** What a lockfile names. With a checksum that the cache knows, no registry is needed. */
  public TypedPackage locked(Pin pin, boolean isJudged) throws IOException {
    Optional<TypedPackage> cached =
        Optional.ofNullable(pin.integrity()).map(Integrity::toString).flatMap(store::byTarball);
    return cached.isPresent() ? cached.get() : content(pinned(pin), isJudged);
  }

  /** The tarball as a file. One that the cache lacks, or has with damage, is fetched again. */
  public Path archive(Pin pin) throws IOException {
    Integrity integrity = pin.integrity();
    String key = integrity == null ? key(dispensable(() -> pinned(pin))) : integrity.toString();
    return archives.get(
        key,
        () -> {
          if (cache.findArchive(key).filter(file -> isSound(file, integrity)).isEmpty()) {
            dispensable(() -> keep(pinned(pin), IOUtils::consume));
          }
          return cache.findArchive(key).orElseThrow();
        });
  }

  /** For what a run can do without: a registry that is gone fails only that, and is asked once. */
  public <T> T dispensable(IOSupplier<T> work) throws IOException {
    if (outage == null) {
      try {
        return work.get();
      } catch (RunFailure e) {
        outage = e;
      }
    }
    throw new IOException(outage.getMessage(), outage);
  }

  /** The folder in which a package of another's tarball lies unpacked. */
  public Path bundledFolder(Pin owner, String directory) throws IOException {
    return whole(pinned(owner)).resolve(directory);
  }

  /** A package that lies in a folder of another's tarball. */
  public Optional<TypedPackage> bundled(Pin owner, String directory, String name)
      throws IOException {
    Path folder = bundledFolder(owner, directory);
    return Tree.isDirectory(directory) && Files.isDirectory(folder)
        ? Optional.of(Folders.read(folder.toRealPath(), name, Folders.Choice.ALL))
        : Optional.empty();
  }

  /** A folder of the cache with every file of the release, execute bits included. */
  public Path whole(Release release) throws IOException {
    String key = key(release);
    if (cache.findFolder(key).isEmpty()) {
      cache.addFolder(
          folder ->
              download(
                  release,
                  archive -> {
                    // An attempt that failed may have left files.
                    FileUtils.cleanDirectory(folder.toFile());
                    Archives.unpack(archive, folder, Limits.PACKAGE, path -> true);
                    return key;
                  }));
    }
    return cache.findFolder(key).orElseThrow();
  }

  static RunFailure gone(Unreachable cause) {
    return RunFailure.unfinished(
        "the registry "
            + cause.getMessage()
            + ". Check --registry and .npmrc, or use the cache with --offline");
  }

  /** A locked checksum wins over the registry's. */
  private Release pinned(Pin pin) throws IOException {
    Release listed = resolve(pin.exact());
    return pin.integrity() == null ? listed : listed.checkedAgainst(pin.integrity());
  }

  private Release choose(Spec spec) throws IOException {
    boolean isExact = Version.parse(spec.wanted()).isPresent();
    if (isExact) {
      // A published version never changes, so an old list is as good as a new one.
      Optional<Release> known =
          packuments.cached(spec.name()).flatMap(packument -> packument.pick(spec.wanted()));
      if (known.isPresent()) {
        return known.get();
      }
    }
    String when =
        network
            .endpoints()
            .before(spec.name())
            .filter(unused -> !isExact)
            .map(moment -> " before " + moment)
            .orElse("");
    return (isExact ? packuments.current(spec.name()) : packuments.installable(spec.name()))
        .orElseThrow(() -> new IOException("the registry has no " + spec.name() + " (HTTP 404)"))
        .pick(spec.wanted(), network.endpoints().settings().get("tag").orElse("latest"))
        .orElseThrow(
            () ->
                new IOException(
                    "no version of " + spec.name() + " matches " + spec.wanted() + when));
  }

  /** Downloads a tarball, and leaves a copy in the cache. */
  private <T> T keep(Release release, IOFunction<InputStream, T> unpacker) throws IOException {
    return cache.addArchive(
        key(release),
        draft ->
            download(
                release,
                body -> {
                  try (OutputStream copy = Files.newOutputStream(draft)) {
                    InputStream copied = new TeeInputStream(body, copy);
                    T result = unpacker.apply(copied);
                    IOUtils.consume(copied);
                    return result;
                  }
                }));
  }

  private static boolean isSound(Path archive, @Nullable Integrity integrity) {
    try (InputStream bytes = Files.newInputStream(archive)) {
      return verified(bytes, integrity, unused -> true);
    } catch (IOException damaged) {
      return false;
    }
  }

  private <T> T download(Release release, IOFunction<InputStream, T> unpacker) throws IOException {
    Http http = network.http();
    HttpUrl url = network.endpoints().tarball(release);
    HttpUrl home = network.endpoints().registryOf(release.name());
    try {
      // The checksum is that of the compressed bytes, so nothing on the way may undo them.
      return http.get(
          url,
          home,
          Map.of("Accept-Encoding", "identity"),
          (response, body) -> verified(body, release.integrity(), unpacker));
    } catch (Unreachable e) {
      if (url.host().equals(home.host()) && url.port() == home.port()) {
        throw gone(e);
      }
      throw new IOException("its tarball's server " + url.host() + " cannot be reached", e);
    }
  }

  private static <T> T verified(
      InputStream body, @Nullable Integrity wanted, IOFunction<InputStream, T> unpacker)
      throws IOException {
    if (wanted == null) {
      return unpacker.apply(body);
    }
    MessageDigest digest = Integrity.newDigest(wanted.algorithm());
    InputStream measured = new DigestInputStream(body, digest);
    T result = unpacker.apply(measured);
    IOUtils.consume(measured);
    if (!wanted.matches(digest.digest())) {
      throw new IOException("the tarball fails its integrity check: the checksum is not " + wanted);
    }
    return result;
  }

  private static String key(Release release) {
    return Objects.toString(release.integrity(), release.tarball());
  }
}
