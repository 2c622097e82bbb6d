package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Archives;
import typequake.crawler.files.Documents;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Folders;
import typequake.crawler.files.Memo;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.PackageManager;
import typequake.crawler.npm.Spec;
import typequake.crawler.npm.Workspaces;
import typequake.crawler.resolve.Bundled;
import typequake.crawler.resolve.Origin;
import typequake.model.Texts;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/** Packages in folders, whose dependencies resolve as in Node: up through each node_modules. */
public final class DiskPackages {
  private static final String MODULES = "node_modules";

  private final Memo<Path, Origin> byFolder = new Memo<>();

  /** Every package looks for Node's types, and a real path costs a system call for each name. */
  private final Memo<Path, Path> realPaths = new Memo<>();

  private final Memo<Path, Map<Path, Manifest>> workspaces = new Memo<>();

  private final boolean withTests;
  private final Map<String, String> environment;

  /** Reads a working copy as it would be published. */
  public DiskPackages() {
    this(false);
  }

  /** With tests, a working copy also keeps the sources that are not published. */
  public DiskPackages(boolean withTests) {
    this(withTests, Map.of());
  }

  private DiskPackages(boolean withTests, Map<String, String> environment) {
    this.withTests = withTests;
    this.environment = environment;
  }

  public boolean keepsTests() {
    return withTests;
  }

  /** The environment tells which version of a package manager would pack. */
  public DiskPackages in(Map<String, String> variables) {
    return new DiskPackages(withTests, variables);
  }

  /** The package in {@code folder}, which may be a link. */
  public Origin at(Path folder) throws IOException {
    Path real = realPaths.get(folder, folder::toRealPath);
    return byFolder.get(
        real,
        () ->
            isInstalled(real)
                ? new OnDisk(real, Folders.read(real, nameOf(real), path -> false), real, real)
                : packed(real));
  }

  /**
   * A package that was read from {@code file}, and finds its dependencies from there.
   *
   * @param home the folder that its paths start from; null for an archive
   */
  Origin beside(Path file, TypedPackage content, @Nullable Path home) throws IOException {
    Path real = file.toRealPath();
    return new OnDisk(real, content, requireNonNull(real.getParent()), home);
  }

  /** The package that Node finds under {@code name} from the real path {@code folder}. */
  public Optional<Origin> installed(Path folder, String name) throws IOException {
    Optional<Path> found = locate(folder, name).filter(Files::isDirectory).findFirst();
    return found.isEmpty() ? Optional.empty() : Optional.of(at(found.get()));
  }

  /** The places where Node looks for {@code name}, nearest first. */
  static Stream<Path> locate(Path folder, String name) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent)
        .filter(above -> !above.endsWith(MODULES))
        .map(above -> above.resolve(MODULES).resolve(name));
  }

  /** An installed package was packed already. */
  private static boolean isInstalled(Path folder) {
    return StreamSupport.stream(folder.spliterator(), false)
        .anyMatch(name -> name.endsWith(MODULES));
  }

  private static String nameOf(Path folder) {
    return String.valueOf(folder.getFileName());
  }

  private Origin packed(Path folder) throws IOException {
    if (!Files.isRegularFile(folder.resolve(Manifest.FILE))) {
      Folders.Choice all = choice(folder, "", null);
      return new OnDisk(folder, Folders.readSome(folder, nameOf(folder), all), folder, folder);
    }
    PackageManager manager = PackageManager.of(folder, environment);
    PackedManifest packing =
        new PackedManifest(manager, (name, range) -> sibling(folder, name, range));
    Path root = packing.directory(folder, Manifest.parse(manifestText(folder)));
    String written = manifestText(root);
    String text = packing.text(written);
    Manifest manifest = Manifest.parse(text);
    // A private package is used through a link, which shows all of it.
    PackList list =
        manifest.json().path("private").asBoolean() ? null : new PackList(root, manifest, manager);
    TypedPackage content = Folders.readSome(root, nameOf(folder), choice(root, text, list));
    if (!text.equals(written)) {
      Map<String, PackageFile> files = new HashMap<>(content.files());
      files.put(Manifest.FILE, PackageFile.of(text));
      content = new TypedPackage(manifest.name().orElse(content.name()), content.version(), files);
    }
    return new OnDisk(folder, content, folder, root);
  }

  private static String manifestText(Path folder) throws IOException {
    return Texts.read(folder.resolve(Manifest.FILE));
  }

  private Folders.Choice choice(Path root, String manifest, @Nullable PackList packed) {
    boolean isOfCheckout = root.resolveSibling("../notNeededPackages.json").toFile().isFile();
    return (path, isFolder) -> {
      if (isFolder) {
        return !isOfTools(root.resolve(path), manifest)
            && !(isOfCheckout && ReleaseFolder.OLDER.matcher(path).matches())
            && (packed == null || withTests || packed.enters(path));
      }
      return packed == null
          || packed.takes(path)
          || (withTests
              && FileKind.of(path) == FileKind.SOURCE
              && !Files.exists(root.resolve(path.replaceFirst("\\.([cm]?ts)x?$", ".d.$1"))));
    };
  }

  /** What is installed under the name, or else the workspace that an install would link there. */
  private Optional<Path> sibling(Path folder, String name, String range) throws IOException {
    Optional<Path> installed = locate(folder, name).filter(Files::isDirectory).findFirst();
    Optional<Path> root = installed.isPresent() ? Optional.empty() : Workspaces.rootOf(folder);
    if (root.isEmpty()) {
      return installed;
    }
    Spec spec = PackedManifest.aliased(name, range);
    boolean isLinked = range.startsWith(PackedManifest.WORKSPACE);
    return workspaces.get(root.get(), () -> Workspaces.manifests(root.get())).entrySet().stream()
        .filter(member -> member.getValue().name().filter(spec.name()::equals).isPresent())
        .filter(member -> isLinked || spec.acceptsVersion(member.getValue().version()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** A working copy also holds tools' folders, and the installs of its examples. */
  private static boolean isOfTools(Path folder, String manifest) {
    String name = String.valueOf(folder.getFileName());
    return name.equals(MODULES)
        ? Files.exists(folder.resolveSibling(Manifest.FILE))
        : name.startsWith(".") && !manifest.contains(name + "/") && !manifest.contains(name + "\"");
  }

  private final class OnDisk implements Origin {
    private final Path source;
    private final TypedPackage content;
    private final Path folder;
    private final @Nullable Path home;

    OnDisk(Path source, TypedPackage content, Path folder, @Nullable Path home) {
      this.home = home;
      this.source = source;
      this.content = content;
      this.folder = folder;
    }

    @Override
    public String identity() {
      return source.toString();
    }

    @Override
    public TypedPackage content() {
      return content;
    }

    @Override
    public Optional<Path> folder() {
      return Optional.ofNullable(home);
    }

    @Override
    public Optional<Origin> dependency(String name, @Nullable Origin placed) throws IOException {
      Optional<Origin> inside =
          home == null && Manifest.of(content).bundled().contains(name)
              ? Bundled.find(this, (at, own) -> Archives.readBundled(source, at, own), "", name)
              : Optional.empty();
      Optional<Origin> installed = inside.isPresent() ? inside : installed(folder, name);
      if (installed.isPresent() || isInstalled(folder)) {
        return installed;
      }
      Optional<String> range = writtenRange(name);
      Optional<Path> sibling =
          range.isEmpty() ? Optional.empty() : sibling(folder, name, range.get());
      return sibling.isEmpty() ? Optional.empty() : Optional.of(at(sibling.get()));
    }

    @Override
    public boolean brings(String name) throws IOException {
      return Manifest.of(content).bundled().contains(name)
          || writtenRange(name)
              .filter(range -> range.startsWith(PackedManifest.WORKSPACE))
              .isPresent()
          || dependency(name, null)
              .flatMap(Origin::folder)
              .filter(at -> !isInstalled(at))
              .isPresent();
    }

    @Override
    public Optional<Map<String, String>> publishConfig() throws IOException {
      Map<String, String> config = new HashMap<>();
      for (Manifest each : List.of(written(), Manifest.of(content))) {
        config.putAll(Documents.stringsByName(each.json().path("publishConfig")));
      }
      return Optional.of(config).filter(unused -> !isInstalled(source));
    }

    /** As it was before packing. */
    private Manifest written() throws IOException {
      return Files.isRegularFile(source.resolve(Manifest.FILE))
          ? Manifest.read(source)
          : Manifest.of(content);
    }

    private Optional<String> writtenRange(String name) throws IOException {
      return Optional.ofNullable(written().dependencies().get(name));
    }
  }
}
