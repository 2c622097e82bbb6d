package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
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
  private final Map<String, String> written = new ConcurrentHashMap<>();
  private final Map<String, Content> packages = new HashMap<>();
  private final Map<String, String> unflushed = new ConcurrentHashMap<>();
  private boolean arePackagesFlushed;

  /**
   * Files that are read only for a compiler that does not hold them already.
   *
   * @param texts by their path from the project's root
   */
  public record Content(String hash, long size, Supplier<Map<String, String>> texts) {}

  interface Change<T> {
    T make() throws IOException;
  }

  interface PathChange {
    void make(Path path) throws IOException;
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

  /** For use inside {@link #change}. An overlay has many thousands of links, so all cores help. */
  static void changeEach(List<Path> paths, PathChange change) {
    paths.parallelStream()
        .forEach(
            path -> {
              try {
                change.make(path);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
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
    put(path, text);
    flush();
  }

  /** The same, but the file reaches the disk only once a compiler reads from there. */
  public void put(String path, String text) {
    if (!text.equals(written.put(path, text))) {
      unflushed.put(path, text);
    }
  }

  /** Adds a folder that lies in no other package, before any check. Written files win over it. */
  public void add(String place, Content content) {
    packages.put(place, content);
  }

  public boolean has(String path) {
    return written.containsKey(path) || Files.exists(inside(path));
  }

  /** Makes a path lead to a folder elsewhere. Closing removes only the link. */
  void link(String path, Path target) {
    change(() -> Files.createSymbolicLink(prepared(path), target));
  }

  /** Removes a file, or a folder with all in it. */
  public void delete(String path) {
    written.keySet().removeIf(file -> file.equals(path) || file.startsWith(path + "/"));
    unflushed.keySet().retainAll(written.keySet());
    if (Files.exists(inside(path))) {
      change(() -> deleteTree(inside(path)));
    }
  }

  private static boolean deleteTree(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> children = Files.list(path)) {
        changeEach(children.toList(), ProjectFolder::deleteTree);
      }
    }
    return Files.deleteIfExists(path);
  }

  @Override
  public void close() {
    delete("");
    OPEN.remove(this);
  }

  Map<String, String> written() {
    return written;
  }

  Map<String, Content> packages() {
    return packages;
  }

  /** Differs wherever the file's text, or that of its package, does. Empty for a foreign file. */
  String versionOf(String file) {
    for (int end = file.indexOf('/');
        end > 0 && !written.containsKey(file);
        end = file.indexOf('/', end + 1)) {
      Content around = packages.get(file.substring(0, end));
      if (around != null) {
        return around.hash();
      }
    }
    return written.getOrDefault(file, "");
  }

  /** The written files that say how others resolve. */
  Map<String, String> manifests() {
    Map<String, String> manifests = new TreeMap<>(written);
    manifests.keySet().removeIf(file -> !file.endsWith("package.json"));
    return manifests;
  }

  /** For a compiler that reads the disk. */
  void flush() {
    if (!arePackagesFlushed) {
      packages.values().forEach(each -> each.texts().get().forEach(unflushed::putIfAbsent));
      arePackagesFlushed = true;
    }
    unflushed.forEach(
        (path, text) -> change(() -> Files.write(prepared(path), text.getBytes(UTF_8))));
    unflushed.clear();
  }

  private Path prepared(String path) throws IOException {
    Files.createDirectories(requireNonNull(inside(path).getParent()));
    return inside(path);
  }

  public Path root() {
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
