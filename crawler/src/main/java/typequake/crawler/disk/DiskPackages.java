package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import typequake.crawler.closure.TypedPackage;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Folders;
import typequake.crawler.files.Memo;
import typequake.crawler.files.Texts;
import typequake.crawler.npm.Manifest;
import typequake.crawler.resolve.Origin;

/** Packages in folders, whose dependencies resolve as in Node: up through each node_modules. */
public final class DiskPackages {
  private static final String MODULES = "node_modules";

  private final Memo<Path, Origin> byFolder = new Memo<>();

  /** Every package looks for Node's types, and a real path costs a system call for each name. */
  private final Memo<Path, Path> realPaths = new Memo<>();

  private final boolean withTests;

  /** Reads a working copy as it would be published. */
  public DiskPackages() {
    this(false);
  }

  /** With tests, a working copy also keeps the sources that are not published. */
  public DiskPackages(boolean withTests) {
    this.withTests = withTests;
  }

  /** The package in {@code folder}, which may be a link. */
  public Origin at(Path folder) throws IOException {
    Path real = realPaths.get(folder, folder::toRealPath);
    return byFolder.get(
        real,
        () ->
            new OnDisk(
                real,
                Folders.readSome(real, String.valueOf(real.getFileName()), published(real)),
                real,
                real));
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

  /** An installed package was packed already, and a private one never is. */
  private Folders.Choice published(Path root) throws IOException {
    if (StreamSupport.stream(root.spliterator(), false).anyMatch(name -> name.endsWith(MODULES))) {
      return (path, isFolder) -> true;
    }
    Path file = root.resolve(Manifest.FILE);
    String text = Files.isRegularFile(file) ? Texts.read(file) : "";
    Manifest manifest = text.isEmpty() ? null : Manifest.parse(text);
    PackList packed =
        manifest == null || manifest.json().path("private").asBoolean()
            ? null
            : new PackList(root, manifest);
    return (path, isFolder) -> {
      if (isFolder) {
        return !isOfTools(root.resolve(path), text)
            && (packed == null || withTests || packed.enters(path));
      }
      return packed == null
          || packed.takes(path)
          || (withTests
              && FileKind.of(path) == FileKind.SOURCE
              && !Files.exists(root.resolve(path.replaceFirst("\\.([cm]?ts)x?$", ".d.$1"))));
    };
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
      return installed(folder, name);
    }
  }
}
