package typequake.crawler.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Reasons;
import typequake.model.RunFailure;
import typequake.model.closure.Hashes;

/**
 * The folder of fetched things. An entry is written under another name and then renamed, so that
 * two processes, or a killed one, never leave half of it. Each ends with a checksum.
 */
public final class Cache implements AutoCloseable {
  /** A change to what any area holds takes a new folder. */
  private static final String FORMAT = "v1";

  private static final String DRAFTS = "drafts";

  /** The kinds of entry. Each has a folder. */
  public enum Area {
    /** The kept files of a package, named by their hash. */
    PACKAGES,
    /** The tarballs of the packages that were asked for, which hold their scripts. */
    ARCHIVES,

    /** Which package a tarball's checksum stands for. */
    TARBALLS,
    /** What servers said, such as lists of versions. */
    ANSWERS,
    /** What each package's types import. */
    IMPORTS,
    /** Whole folders: compilers, checkouts and the index of {@code @types}. */
    UNPACKED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Path root;
  private @Nullable FileChannel lock;
  private boolean entered;

  /** Touches nothing until an entry is asked for. */
  public Cache(Path directory) {
    root = directory.toAbsolutePath().resolve(FORMAT);
  }

  Path folder(Area area) {
    return root.resolve(area.label());
  }

  Path drafts() {
    return root.resolve(DRAFTS);
  }

  Path lockFile() {
    return root.resolve("lock");
  }

  /** Any text may be a key, since only its hash names the file. */
  Path entry(Area area, String key) {
    enter();
    String hash = Hashes.of(key.getBytes(UTF_8));
    return folder(area).resolve(hash.substring(0, 2)).resolve(hash);
  }

  /** Empty if the entry is absent or damaged. Either way it is made anew. */
  Optional<ByteBuffer> read(Area area, String key) {
    Path file = entry(area, key);
    try {
      byte[] bytes = Files.readAllBytes(file);
      int length = bytes.length - Integer.BYTES;
      if (length < 0 || ByteBuffer.wrap(bytes).getInt(length) != checksum(bytes, length)) {
        return Optional.empty();
      }
      markUsed(file);
      return Optional.of(ByteBuffer.wrap(bytes, 0, length));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  public Optional<String> readText(Area area, String key) {
    return read(area, key).map(bytes -> UTF_8.decode(bytes).toString());
  }

  public void writeText(Area area, String key, String text) {
    write(area, key, text.getBytes(UTF_8));
  }

  public Optional<Answer> recall(String key) {
    return readText(Area.ANSWERS, key)
        .map(text -> text.split("\n", 2))
        .map(parts -> new Answer(parts[0], parts[1]));
  }

  public void remember(String key, Answer answer) {
    writeText(Area.ANSWERS, key, answer.validator() + "\n" + answer.body());
  }

  public Optional<Path> findFolder(String key) {
    Optional<Path> folder = Optional.of(entry(Area.UNPACKED, key)).filter(Files::isDirectory);
    folder.ifPresent(Cache::markUsed);
    return folder;
  }

  /**
   * Adds a folder, which appears only when all its files are there.
   *
   * @param filler writes into an empty folder, and gives the key, which is also returned
   */
  public String addFolder(IOFunction<Path, String> filler) throws IOException {
    Path draft = Files.createDirectory(newDraft());
    try {
      String key = filler.apply(draft);
      try {
        publish(draft, entry(Area.UNPACKED, key));
      } catch (IOException e) {
        // If another process was first, its folder holds the same files.
        if (findFolder(key).isEmpty()) {
          throw unwritable(e);
        }
      }
      return key;
    } finally {
      FileUtils.deleteDirectory(draft.toFile());
    }
  }

  public Optional<Path> findArchive(String key) {
    Optional<Path> file = Optional.of(entry(Area.ARCHIVES, key)).filter(Files::isRegularFile);
    file.ifPresent(Cache::markUsed);
    return file;
  }

  /** Adds the file that {@code writer} makes, unless that throws. Its own checksum guards it. */
  public <T> T addArchive(String key, IOFunction<Path, T> writer) throws IOException {
    Path draft = newDraft();
    try {
      T result = writer.apply(draft);
      publish(draft, entry(Area.ARCHIVES, key));
      return result;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Throws {@link RunFailure} if the disk refuses, since it would refuse the next one too. */
  void write(Area area, String key, byte[] content) {
    Path file = entry(area, key);
    Path draft = newDraft();
    try {
      try (OutputStream out = Files.newOutputStream(draft)) {
        out.write(content);
        int checksum = checksum(content, content.length);
        out.write(ByteBuffer.allocate(Integer.BYTES).putInt(checksum).array());
      }
      publish(draft, file);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private Path newDraft() {
    enter();
    try {
      return created(drafts()).resolve(UUID.randomUUID().toString());
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  static void publish(Path draft, Path entry) throws IOException {
    created(requireNonNull(entry.getParent()));
    Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
  }

  private RunFailure unwritable(IOException cause) {
    return RunFailure.unfinished("cannot write the cache " + root + ": " + Reasons.of(cause));
  }

  /** Pruning goes by this time. A cache that is read-only works without it. */
  private static boolean markUsed(Path entry) {
    return entry.toFile().setLastModified(System.currentTimeMillis());
  }

  @Override
  public synchronized void close() {
    if (lock != null) {
      Uncheck.run(lock::close);
    }
  }

  /** Users of the cache share a lock, which keeps pruning away from the files that they read. */
  private synchronized void enter() {
    if (!entered) {
      entered = true;
      try {
        created(root);
        lock =
            FileChannel.open(
                lockFile(),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
        lock.lock(0, Long.MAX_VALUE, true);
      } catch (IOException | OverlappingFileLockException e) {
        // The cache is read-only, so nobody prunes it; or this process has the lock already.
      }
    }
  }

  private static Path created(Path folder) throws IOException {
    return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
