package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Host;

/**
 * The disk with some files added or replaced, for a compiler to read. It is a temporary tree of
 * links, in which a folder becomes real before anything is written into it, so the disk itself
 * never changes. Methods take absolute paths of the disk. For one thread at a time.
 */
public final class Overlay implements AutoCloseable {
  private static final String TOP = "disk";
  private static final String MODULES = "node_modules";

  private @Nullable ProjectFolder folder;

  /** On Windows, the one drive that it covers. */
  private String root = "/";

  /** Whether it is still the plain disk. */
  public boolean isEmpty() {
    return folder == null;
  }

  /** Where to read a path. */
  public Path at(Path path) {
    return isEmpty() ? path : Path.of(prefix() + Host.name(path).replaceFirst("^\\w:", ""));
  }

  /** The path that all links lead to. */
  public Path real(Path path) {
    try {
      return Path.of(original(Host.name(at(path).toRealPath())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void write(Path file, String text) {
    remove(file);
    ProjectFolder.change(() -> Files.write(entry(file), text.getBytes(UTF_8)));
  }

  public void link(Path path, Path target) {
    remove(path);
    ProjectFolder.change(() -> Files.createSymbolicLink(entry(path), at(target)));
  }

  /** Takes a file, a link or a whole folder. */
  public void remove(Path path) {
    ProjectFolder.change(
        () -> {
          Path entry = entry(path);
          if (!Files.isSymbolicLink(entry)) {
            requireNonNull(folder).delete(entry.toString());
          }
          return Files.deleteIfExists(entry);
        });
  }

  @Override
  public void close() {
    if (folder != null) {
      folder.close();
    }
  }

  /** Copies a file in, since a compiler follows a package's links and would leave the overlay. */
  void hold(Path file) {
    ProjectFolder.change(
        () -> {
          Path entry = entry(file);
          if (Files.isSymbolicLink(entry) && !Files.readSymbolicLink(entry).startsWith(prefix())) {
            Files.delete(entry);
            Files.copy(file, entry);
          }
          return entry;
        });
  }

  /** Makes the imports of a file look for packages inside the overlay. */
  void reach(Path file) {
    ProjectFolder.change(() -> entry(file));
  }

  /** Whether the overlay has another file there than the disk, or none. */
  boolean hides(Path file) {
    return ProjectFolder.change(
        () -> !Files.exists(at(file)) || Files.mismatch(file, at(file)) >= 0);
  }

  /** A path or a message, as it would be without the overlay. */
  String original(String text) {
    return isEmpty() ? text : text.replace(prefix() + "/", root);
  }

  private String prefix() {
    return folder == null ? "" : Host.name(folder.root().resolve(TOP));
  }

  /** The place of a path, in folders that are all real. */
  private Path entry(Path path) throws IOException {
    if (folder == null) {
      folder = new ProjectFolder();
      root = Host.name(path.toAbsolutePath().getRoot());
      folder.link(TOP, Path.of(root));
    }
    return open(requireNonNull(at(path.normalize()).getParent())).resolve(path.getFileName());
  }

  private Path open(Path place) throws IOException {
    if (!place.startsWith(prefix())) {
      return place;
    }
    Path own = open(requireNonNull(place.getParent())).resolve(place.getFileName());
    Path onDisk = Path.of(original(Host.name(own) + "/"));
    // The entries of a folder that cannot be listed have no links yet.
    if (!Files.exists(own, NOFOLLOW_LINKS)
        && Files.isDirectory(onDisk)
        && !Files.isReadable(onDisk.resolve(".."))) {
      Files.createSymbolicLink(own, onDisk);
    }
    if (!Files.isSymbolicLink(own)) {
      return Files.isDirectory(own) ? own : Files.createDirectory(own);
    }
    Path target = Files.readSymbolicLink(own);
    if (target.startsWith(prefix())) {
      return open(target);
    }
    Files.delete(own);
    Files.createDirectory(own);
    try (Stream<Path> children = Files.isReadable(target) ? Files.list(target) : Stream.empty()) {
      for (Path child : children.toList()) {
        Files.createSymbolicLink(
            own.resolve(child.getFileName()),
            Files.isSymbolicLink(child)
                ? at(target.resolve(Files.readSymbolicLink(child)).normalize())
                : child);
      }
    }
    // The links that a package manager made have to stay inside too.
    if (Files.isDirectory(own.resolve(MODULES))) {
      try (Stream<Path> packages = Files.list(open(own.resolve(MODULES)))) {
        for (Path each : packages.toList()) {
          if (each.getFileName().toString().startsWith("@") && Files.isDirectory(each)) {
            open(each);
          }
        }
      }
    }
    return own;
  }
}
