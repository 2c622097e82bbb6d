package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;

/** A temporary folder for a compiler to work in. Failures are {@link UncheckedIOException}s. */
public final class ProjectFolder implements AutoCloseable {
  /** Ctrl-C removes these. Whoever writes holds the read lock, so nothing appears afterwards. */
  private static final Set<ProjectFolder> OPEN = ConcurrentHashMap.newKeySet();

  private static final ReadWriteLock EXIT = new ReentrantReadWriteLock();
  private static boolean isExiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(ProjectFolder::removeAll, "project-shutdown"));
  }

  private final Path root;

  interface Change<T> {
    T make() throws IOException;
  }

  public ProjectFolder() {
    EXIT.readLock().lock();
    try {
      root = change(() -> Files.createTempDirectory("typequake-project").toRealPath());
      OPEN.add(this);
    } finally {
      EXIT.readLock().unlock();
    }
  }

  static <T> T change(Change<T> change) {
    EXIT.readLock().lock();
    try {
      if (isExiting) {
        throw new IOException("the run was interrupted");
      }
      return change.make();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      EXIT.readLock().unlock();
    }
  }

  private static void removeAll() {
    EXIT.writeLock().lock();
    try {
      OPEN.forEach(ProjectFolder::close);
    } finally {
      isExiting = true;
      EXIT.writeLock().unlock();
    }
  }

  public void write(String path, String text) {
    change(() -> Files.write(prepared(path), text.getBytes(UTF_8)));
  }

  public boolean has(String path) {
    return Files.exists(inside(path));
  }

  /** Makes a path lead to a folder elsewhere. Closing removes only the link. */
  void link(String path, Path target) {
    change(() -> Files.createSymbolicLink(prepared(path), target));
  }

  /** Removes a file, or a folder with all in it. */
  public void delete(String path) {
    if (has(path)) {
      change(
          () -> {
            try (Stream<Path> tree = Files.walk(inside(path))) {
              for (Path each : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(each);
              }
              return path;
            }
          });
    }
  }

  @Override
  public void close() {
    delete("");
    OPEN.remove(this);
  }

  private Path prepared(String path) throws IOException {
    Files.createDirectories(requireNonNull(inside(path).getParent()));
    return inside(path);
  }

  Path root() {
    return root;
  }

  Path inside(String path) {
    Path file = root.resolve(path).normalize();
    if (!file.startsWith(root)) {
      throw new UncheckedIOException(new IOException(path + " leads out of the project"));
    }
    return file;
  }
}
