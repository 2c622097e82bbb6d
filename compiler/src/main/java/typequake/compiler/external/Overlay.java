package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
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
  private static final Pattern DRIVE = Pattern.compile("^\\w:");
  private static final String MODULES = "node_modules";

  private final Set<String> held = new HashSet<>();

  /** The real folder that each place has become. */
  private final Map<Path, Path> opened = new HashMap<>();

  private final List<Path> unsealed = new ArrayList<>();
  private @Nullable ProjectFolder folder;
  private boolean isSealed;

  /** On Windows, the one drive that it covers. */
  private String root = "/";

  /** Whether it is still the plain disk. */
  private boolean isEmpty() {
    return folder == null;
  }

  /** Where to read a path. */
  public Path at(Path path) {
    return isEmpty() ? path : Path.of(prefix() + DRIVE.matcher(Host.name(path)).replaceFirst(""));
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
    write(file, text.getBytes(UTF_8));
  }

  private void write(Path file, byte[] content) {
    remove(file);
    ProjectFolder.change(() -> Files.write(entry(file), content));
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
          if (Files.isDirectory(entry, NOFOLLOW_LINKS)
              || (Files.isSymbolicLink(entry) && Files.isDirectory(entry))) {
            opened.clear();
          }
          if (Files.isDirectory(entry, NOFOLLOW_LINKS)) {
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

  /** From now on a compiler must read every file here, as any may import one that differs. */
  public void seal() {
    if (!isSealed) {
      isSealed = true;
      for (Path real : List.copyOf(unsealed)) {
        ProjectFolder.change(
            () -> {
              openPackages(real);
              return real;
            });
      }
    }
  }

  boolean isSealed() {
    return isSealed;
  }

  /** If it is sealed, copies files in: a compiler follows a package's links, and would leave it. */
  public void hold(Collection<String> files) {
    // A link of the user's own has to lead where it did.
    detach(
        files.stream()
            .filter(file -> isSealed && held.add(file))
            .map(Path::of)
            .filter(file -> Files.exists(at(file)))
            .map(file -> Files.isSymbolicLink(file) ? real(file) : file)
            .toList());
  }

  /** Makes it safe for a compiler to write these files. */
  void detach(List<Path> files) {
    ProjectFolder.change(
        () -> {
          Set<Path> entries = new HashSet<>();
          for (Path file : files) {
            entries.add(entry(file));
          }
          ProjectFolder.changeEach(List.copyOf(entries), Overlay::copyIn);
          return entries;
        });
  }

  private static void copyIn(Path entry) throws IOException {
    if (Files.isSymbolicLink(entry)) {
      Path target = Files.readSymbolicLink(entry);
      byte[] content = Files.isRegularFile(target) ? Files.readAllBytes(target) : null;
      Files.delete(entry);
      if (content != null) {
        Files.write(entry, content);
      }
    }
  }

  /**
   * Does some work while files have other texts.
   *
   * @param touched what the work itself may write. It starts as on the disk, and is put back too
   */
  public <T> T with(Map<Path, String> texts, Collection<Path> touched, Supplier<T> work) {
    Map<Path, byte[]> saved = new HashMap<>();
    for (Path file : Stream.concat(texts.keySet().stream(), touched.stream()).toList()) {
      saved.put(file, ProjectFolder.change(() -> Files.readAllBytes(at(file))));
    }
    try {
      for (Path file : touched) {
        remove(file);
        if (Files.isRegularFile(file)) {
          write(file, ProjectFolder.change(() -> Files.readAllBytes(file)));
        }
      }
      texts.forEach(this::write);
      return work.get();
    } finally {
      saved.forEach(this::write);
    }
  }

  /** Whether both have a file there, and the same. */
  public boolean agreesWith(Overlay other, Path file) {
    return Files.exists(at(file))
        && Files.exists(other.at(file))
        && ProjectFolder.change(() -> Files.mismatch(other.at(file), at(file)) < 0);
  }

  /** A path or a message, as it would be without the overlay. */
  public String original(String text) {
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
    Path real = opened.get(place);
    if (real == null) {
      real = makeReal(place);
      opened.put(place, real);
    }
    return real;
  }

  private Path makeReal(Path place) throws IOException {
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
    if (isSealed) {
      openPackages(own);
    } else {
      unsealed.add(own);
    }
    return own;
  }

  /** The links that a package manager made have to stay inside too. */
  private void openPackages(Path real) throws IOException {
    if (Files.isDirectory(real.resolve(MODULES))) {
      try (Stream<Path> packages = Files.list(open(real.resolve(MODULES)))) {
        for (Path each : packages.toList()) {
          if (each.getFileName().toString().startsWith("@") && Files.isDirectory(each)) {
            open(each);
          }
        }
      }
    }
  }
}
