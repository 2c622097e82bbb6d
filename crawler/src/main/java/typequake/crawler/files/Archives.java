package typequake.crawler.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import typequake.model.Limits;
import typequake.model.Texts;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/**
 * Streams a tarball as npm unpacks it: the first folder is stripped whatever its name, and links
 * and paths with {@code ..} are passed over.
 */
public final class Archives {
  private static final int BUFFER_BYTES = 1 << 15;
  private static final int EXECUTE_BITS = 0111;

  /** A header, or the name and attributes that precede one, is far smaller. */
  private static final int HEADER_BYTES = 1 << 20;

  /**
   * Archives that hold more text than this take turns, since the heap may have room for only one.
   */
  private static final long SHARED_BYTES = 8 << 20;

  private static final ReentrantLock LARGE = new ReentrantLock();

  @FunctionalInterface
  private interface Visitor {
    void file(String path, TarArchiveEntry entry, InputStream content) throws IOException;
  }

  private Archives() {}

  /** Reads one package into memory. Leaves {@code archive} open. */
  public static TypedPackage read(InputStream archive, String fallbackName, Limits limits)
      throws IOException {
    return collect(archive, "", limits).finish(fallbackName);
  }

  /** The package in a directory of an archive, such as {@code node_modules/a}, if there is one. */
  public static Optional<TypedPackage> readBundled(Path file, String directory, String name)
      throws IOException {
    try (InputStream archive = Files.newInputStream(file)) {
      PackageCollector collector = collect(archive, directory + "/", Limits.PACKAGE);
      return collector.isEmpty() ? Optional.empty() : Optional.of(collector.finish(name));
    }
  }

  /** Reads the wanted files of the package in an archive, as far as they fit in memory together. */
  static Map<String, Supplier<String>> texts(Path file, Predicate<String> wanted)
      throws IOException {
    Map<String, Supplier<String>> texts = new HashMap<>();
    AtomicLong held = new AtomicLong();
    try (InputStream archive = Files.newInputStream(file)) {
      walk(
          archive,
          Limits.PACKAGE,
          (path, entry, content) -> {
            if (wanted.test(path)
                && !path.startsWith("node_modules/")
                && held.get() + entry.getRealSize() <= Limits.FILE_BYTES) {
              byte[] bytes = content.readAllBytes();
              held.addAndGet(bytes.length);
              texts.put(path, () -> Texts.decode(bytes));
            }
          });
    }
    return texts;
  }

  private static PackageCollector collect(InputStream archive, String prefix, Limits limits)
      throws IOException {
    PackageCollector collector = new PackageCollector((path, text) -> PackageFile.of(text));
    AtomicLong held = new AtomicLong();
    AtomicLong heldJson = new AtomicLong();
    Visitor visitor =
        (whole, entry, content) -> {
          if (!whole.startsWith(prefix) || whole.startsWith(prefix + "node_modules/")) {
            return;
          }
          String path = whole.substring(prefix.length());
          long size = entry.getRealSize();
          if (PackageCollector.mayRead(path, size)
              && held.addAndGet(size) > SHARED_BYTES
              && !LARGE.isHeldByCurrentThread()) {
            LARGE.lock();
          }
          if (FileKind.of(path) == FileKind.JSON && PackageCollector.mayRead(path, size)) {
            // Whether it is imported is known only at the end, when the stream has moved on.
            boolean fits = heldJson.addAndGet(size) <= Limits.FILE_BYTES;
            byte[] bytes = fits ? content.readAllBytes() : new byte[0];
            collector.add(path, fits ? size : Long.MAX_VALUE, () -> Texts.decode(bytes));
          } else {
            collector.add(path, size, () -> Texts.decode(content.readAllBytes()));
          }
        };
    try {
      walk(archive, limits, visitor);
      return collector;
    } finally {
      if (LARGE.isHeldByCurrentThread()) {
        LARGE.unlock();
      }
    }
  }

  /** Writes the {@code wanted} files below {@code folder}. Leaves {@code archive} open. */
  public static void unpack(
      InputStream archive, Path folder, Limits limits, Predicate<String> wanted)
      throws IOException {
    walk(
        archive,
        limits,
        (path, entry, content) -> {
          if (wanted.test(path)) {
            Path file = folder.resolve(path);
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.copy(content, file, StandardCopyOption.REPLACE_EXISTING);
            if ((entry.getMode() & EXECUTE_BITS) != 0
                && !file.toFile().setExecutable(true, false)) {
              throw new IOException(file + " cannot be made executable");
            }
          }
        });
  }

  /** An entry's path inside the package; empty if it has none, or could lead elsewhere. */
  static Optional<String> pathInside(String entryName) {
    List<String> segments =
        Stream.of(entryName.split("[/\\\\]", -1)).filter(segment -> !segment.isEmpty()).toList();
    if (segments.contains("..") || entryName.indexOf('\0') >= 0) {
      return Optional.empty();
    }
    String path = segments.stream().skip(1).filter(name -> !name.equals(".")).collect(joining("/"));
    return path.isEmpty() ? Optional.empty() : Optional.of(path);
  }

  private static void walk(InputStream archive, Limits limits, Visitor visitor) throws IOException {
    AtomicLong allowed = new AtomicLong(HEADER_BYTES);
    try (InputStream bytes = metered(decompressed(archive), limits, allowed);
        TarArchiveInputStream tar = new TarArchiveInputStream(bytes, UTF_8.name())) {
      int entries = 0;
      long declared = 0;
      for (TarArchiveEntry entry = next(tar); entry != null; entry = next(tar)) {
        limits.checkEntries(++entries);
        declared += Math.min(entry.getRealSize(), Long.MAX_VALUE / 2);
        limits.checkUnpacked(declared);
        allowed.set(entry.getSize() + HEADER_BYTES);
        Optional<String> path = pathInside(entry.getName());
        if (isPlainFile(entry) && path.isPresent()) {
          visitor.file(path.get(), entry, tar);
        }
        // What is skipped would not be counted.
        IOUtils.consume(tar);
      }
      if (entries == 0) {
        throw new ZipException("it holds no files");
      }
      // The checksum of the compression comes last.
      IOUtils.consume(bytes);
    } catch (EOFException e) {
      throw new IOException("the archive is cut short", e);
    } catch (ZipException e) {
      throw new IOException("the archive is damaged: " + e.getMessage(), e);
    }
  }

  private static @Nullable TarArchiveEntry next(TarArchiveInputStream tar) throws IOException {
    try {
      return tar.getNextEntry();
    } catch (IllegalArgumentException e) {
      throw new IOException("the archive is damaged: a header cannot be read", e);
    }
  }

  private static boolean isPlainFile(TarArchiveEntry entry) {
    return entry.isFile()
        && !entry.isSymbolicLink()
        && !entry.isLink()
        && !entry.isFIFO()
        && !entry.isCharacterDevice()
        && !entry.isBlockDevice();
  }

  private static InputStream decompressed(InputStream archive) throws IOException {
    InputStream borrowed =
        new BufferedInputStream(CloseShieldInputStream.wrap(archive), BUFFER_BYTES);
    borrowed.mark(512);
    byte[] head = borrowed.readNBytes(512);
    borrowed.reset();
    return TarArchiveInputStream.matches(head, head.length)
        ? borrowed
        : new GZIPInputStream(borrowed, BUFFER_BYTES);
  }

  /**
   * Counts what is really unpacked, since headers may lie, and are read into memory whole.
   *
   * @param allowed the bytes that may still come before the next entry has begun
   */
  private static InputStream metered(InputStream bytes, Limits limits, AtomicLong allowed)
      throws IOException {
    return BoundedInputStream.builder()
        .setInputStream(bytes)
        .setMaxCount(limits.unpackedBytes() + 1)
        .setOnMaxCount((most, count) -> limits.checkUnpacked(count))
        .setAfterRead(
            read -> {
              if (allowed.addAndGet(-Math.max(read, 0)) < 0) {
                throw new Limits.Exceeded("the archive has a header of more than 1 MiB");
              }
            })
        .get();
  }
}
