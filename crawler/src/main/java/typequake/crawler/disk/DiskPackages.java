package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Archives;
import typequake.crawler.files.Companion;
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
import typequake.model.closure.FileSet;
import typequake.model.closure.TypedPackage;

/** Packages in folders, whose dependencies resolve as in Node: up through each node_modules. */
public final class DiskPackages {
  private static final String MODULES = "node_modules";

  private final Memo<Path, Origin> byFolder = new Memo<>();

  /** Every package looks for Node's types, and a real path costs a system call for each name. */
  private final Memo<Path, Path> realPaths = new Memo<>();

  private final Memo<Path, List<Map.Entry<Path, Manifest>>> workspaces = new Memo<>();

  private final NpmInstalls installs = new NpmInstalls();
  private final Path shipped;
  private final boolean withTests;
  private final Map<String, String> environment;

  /**
   * Reads a working copy as it would be published.
   *
   * @param withTests whether it also keeps the sources that are not published
   * @param environment tells which version of a package manager would pack
   * @param shipped the folder of the published packages that come with typequake
   */
  public DiskPackages(boolean withTests, Map<String, String> environment, Path shipped) {
    this.shipped = shipped;
    this.withTests = withTests;
    this.environment = environment;
  }

  /** The package in {@code folder}, which may be a link. */
  public Origin at(Path folder) throws IOException {
    Path real = realPaths.get(folder, folder::toRealPath);
    return byFolder.get(
        real, () -> isInstalled(real) ? whole(real, Folders.Choice.ALL) : packed(real));
  }

  /**
   * A package that was read from {@code file}, and finds its dependencies from there.
   *
   * @param home the folder that its paths start from; null for an archive
   */
  Origin beside(Path file, TypedPackage content, @Nullable Path home) throws IOException {
    Path real = file.toRealPath();
    return new OnDisk(this, real, content, requireNonNull(real.getParent()), home);
  }

  /** The package that Node finds under {@code name} from the real path {@code folder}. */
  public Optional<Origin> installed(Path folder, String name) throws IOException {
    Optional<Path> found = locate(folder, name).findFirst();
    return found.isEmpty() ? Optional.empty() : Optional.of(at(found.get()));
  }

  /** The folders in which Node would find {@code name}, nearest first. */
  static Stream<Path> locate(Path folder, String name) {
    return Folders.upFrom(folder)
        .filter(above -> !above.endsWith(MODULES))
        .map(above -> above.resolve(MODULES).resolve(name))
        .filter(Files::isDirectory);
  }

  /** An installed package was packed already. */
  private static boolean isInstalled(Path folder) {
    return StreamSupport.stream(folder.spliterator(), false)
        .anyMatch(name -> name.endsWith(MODULES));
  }

  private static String nameOf(Path folder) {
    return String.valueOf(folder.getFileName());
  }

  private Origin whole(Path folder, Folders.Choice choice) throws IOException {
    TypedPackage content = Folders.read(folder, nameOf(folder), choice);
    boolean isPublished =
        installs.isPublished(folder, content)
            || (Files.isDirectory(shipped)
                && folder.startsWith(realPaths.get(shipped, shipped::toRealPath)));
    return new OnDisk(this, folder, isPublished ? content.asPublished() : content, folder, folder);
  }

  private Origin packed(Path folder) throws IOException {
    if (!Files.isRegularFile(folder.resolve(Manifest.FILE))) {
      return whole(folder, choice(folder, "", null));
    }
    PackageManager manager = PackageManager.of(folder, environment);
    PackedManifest packing =
        new PackedManifest(manager, (name, range) -> sibling(folder, name, range));
    Path root = packing.directory(folder, Manifest.parse(manifestText(folder)));
    String written = manifestText(root);
    String text = packing.text(written);
    Manifest manifest = Manifest.parse(text);
    // A private package is used through a link, which shows all of it.
    PackList list = manifest.isPrivate() ? null : new PackList(root, manifest, manager);
    TypedPackage found = Folders.read(root, nameOf(folder), choice(root, text, list));
    TypedPackage content = text.equals(written) ? found : Manifest.replace(found, text);
    return new OnDisk(this, folder, content, folder, root);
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
    Optional<Path> installed = locate(folder, name).findFirst();
    Optional<Path> root = installed.isPresent() ? Optional.empty() : Workspaces.rootOf(folder);
    if (root.isEmpty()) {
      return installed;
    }
    Spec spec = PackedManifest.aliased(name, range);
    boolean isLinked = range.startsWith(PackedManifest.WORKSPACE);
    return workspaces.get(root.get(), () -> members(root.get())).stream()
        .filter(member -> member.getValue().name().filter(spec.name()::equals).isPresent())
        .filter(member -> isLinked || spec.acceptsVersion(member.getValue().version()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static List<Map.Entry<Path, Manifest>> members(Path root) throws IOException {
    return Workspaces.of(root).stream().map(at -> Map.entry(at, Manifest.orEmpty(at))).toList();
  }

  /** A working copy also holds tools' folders, and the installs of its examples. */
  private static boolean isOfTools(Path folder, String manifest) {
    String name = nameOf(folder);
    return name.equals(MODULES)
        ? Files.exists(folder.resolveSibling(Manifest.FILE))
        : name.startsWith(".") && !manifest.contains(name + "/") && !manifest.contains(name + "\"");
  }

  /**
   * A package that was read from {@code source}, and finds its dependencies from {@code base}.
   *
   * @param home the folder that its paths start from; null for an archive
   */
  private record OnDisk(
      DiskPackages packages, Path source, TypedPackage content, Path base, @Nullable Path home)
      implements Origin {

    @Override
    public String identity() {
      return source.toString();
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
      Optional<Origin> installed = inside.isPresent() ? inside : packages.installed(base, name);
      if (installed.isPresent() || isInstalled(base)) {
        return installed;
      }
      Optional<String> range = writtenRange(name);
      Optional<Path> sibling =
          range.isEmpty() ? Optional.empty() : packages.sibling(base, name, range.get());
      return sibling.isEmpty() ? Optional.empty() : Optional.of(packages.at(sibling.get()));
    }

    @Override
    public FileSet companion(Companion kind) throws IOException {
      // A loose declaration file has neither.
      return home == null
          ? kind.inArchive(source)
          : Files.isDirectory(source) ? kind.inFolder(home, content) : FileSet.NONE;
    }

    @Override
    public boolean brings(String name) throws IOException {
      if (Manifest.of(content).bundled().contains(name)
          || writtenRange(name).orElse("").startsWith(PackedManifest.WORKSPACE)) {
        return true;
      }
      return dependency(name, null)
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
