package typequake.crawler.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.commons.io.function.IOBiFunction;
import org.apache.commons.io.function.Uncheck;
import typequake.crawler.npm.Manifest;
import typequake.model.Limits;
import typequake.model.Slashes;
import typequake.model.Texts;
import typequake.model.closure.Hashes;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/** Reads a folder as a package. A link that leads out of the folder is passed over. */
public final class Folders {
  private Folders() {}

  /** Chooses among the files and subfolders, by their paths from the root. */
  @FunctionalInterface
  public interface Choice {
    Choice ALL = (path, isFolder) -> true;

    boolean takes(String path, boolean isFolder) throws IOException;
  }

  /** The folder and each one above it, nearest first. */
  public static Stream<Path> upFrom(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent);
  }

  /** What lies in a folder, by name. A link to a folder holds nothing. */
  public static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> children =
        Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
            ? Files.list(folder)
            : Stream.empty()) {
      return children.sorted().toList();
    }
  }

  /** Reads what is chosen below the real path {@code root}, but for its {@code node_modules}. */
  public static TypedPackage read(Path root, String fallbackName, Choice choice)
      throws IOException {
    PackageCollector collector = new PackageCollector(onDisk(root));
    Path manifest = root.resolve(Manifest.FILE);
    Files.walkFileTree(
        root,
        EnumSet.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<Path>() {
          private int entries;

          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
              throws IOException {
            return isWanted(folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            Limits.PACKAGE.checkEntries(++entries);
            String path = Slashes.between(root, file);
            if (attributes.isRegularFile()
                && FileKind.of(path) != FileKind.OTHER
                && choice.takes(path, false)) {
              if (staysInside(file)) {
                collector.add(path, attributes.size(), () -> Texts.read(file));
              } else if (FileKind.of(path) == FileKind.DECLARATION
                  && (path.equals("index.d.ts")
                      || (Files.isRegularFile(manifest)
                          && Texts.read(manifest).contains(path + "\"")))) {
                throw new IOException(
                    path + " is a link out of the package, which npm does not publish");
              }
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path path, IOException failure)
              throws IOException {
            if (failure instanceof FileSystemLoopException || !isWanted(path)) {
              return FileVisitResult.CONTINUE;
            }
            throw failure;
          }

          private boolean isWanted(Path folder) throws IOException {
            Limits.PACKAGE.checkEntries(++entries);
            String path = Slashes.between(root, folder);
            return path.isEmpty()
                || (!path.equals("node_modules")
                    && choice.takes(path, true)
                    && staysInside(folder));
          }

          private boolean staysInside(Path path) throws IOException {
            return !Files.isSymbolicLink(path) || path.toRealPath().startsWith(root);
          }
        });
    return collector.finish(fallbackName);
  }

  /**
   * Leaves the text on disk, so that thousands of packages fit in memory. A link and its target get
   * one and the same object.
   */
  private static IOBiFunction<String, String, PackageFile> onDisk(Path root) {
    Map<Path, PackageFile> byTarget = new HashMap<>();
    return (path, text) -> {
      byte[] bytes = text.getBytes(UTF_8);
      long check = checkOf(bytes);
      Path place = root.resolve(path);
      return byTarget.computeIfAbsent(
          Files.isSymbolicLink(place) ? place.toRealPath() : place,
          target ->
              new PackageFile(
                  Hashes.of(bytes),
                  bytes.length,
                  () -> Uncheck.get(() -> readAgain(place, check))));
    };
  }

  /** Results are stored under the first reading's hash, so they must not come from other text. */
  static String readAgain(Path file, long check) throws IOException {
    String text = Texts.read(file);
    requireUnchanged(file, checkOf(text.getBytes(UTF_8)) == check);
    return text;
  }

  static void requireUnchanged(Path file, boolean isUnchanged) throws IOException {
    if (!isUnchanged) {
      throw new IOException(file + " changed during the run");
    }
  }

  /** It only has to notice an edit, and is many times quicker than the hash. */
  static long checkOf(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return crc.getValue();
  }
}
