package typequake.crawler.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.Uncheck;
import typequake.model.Limits;
import typequake.model.Texts;
import typequake.model.closure.FileSet;
import typequake.model.closure.Hashes;
import typequake.model.closure.TypedPackage;

/**
 * The kinds of file that a package's types are held against. Their text stays where it is until a
 * rule wants it, and none is parsed here. One past a limit is left out.
 */
public enum Companion {
  SCRIPTS,
  README;

  /** Those of a package that was read from this folder. */
  public FileSet inFolder(Path folder, TypedPackage content) throws IOException {
    List<String> paths =
        this == SCRIPTS
            ? FileKind.JAVASCRIPT.among(content)
            : Folders.children(folder).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(
                    name ->
                        takes(name)
                            && Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .toList();
    List<String> parts = new ArrayList<>(List.of(content.hash()));
    // Only a number stays for each file, so that thousands of packages fit in memory.
    long[] checks = new long[paths.size()];
    long bytes = 0;
    for (int at = 0; at < checks.length; at++) {
      Path file = folder.resolve(paths.get(at));
      long size = file.toFile().length();
      boolean fits = size <= Limits.FILE_BYTES && bytes + size <= Limits.TEXT_BYTES;
      checks[at] =
          fits && Files.isReadable(file) ? Folders.checkOf(Texts.read(file).getBytes(UTF_8)) : -1;
      bytes += fits ? size : 0;
      Collections.addAll(parts, paths.get(at), size + " " + checks[at]);
    }
    return paths.isEmpty()
        ? FileSet.NONE
        : new FileSet(Hashes.of(parts), () -> readers(folder, paths, checks));
  }

  /** Those in a tarball. */
  public FileSet inArchive(Path file) throws IOException {
    long check = FileUtils.checksumCRC32(file.toFile());
    return new FileSet(
        Hashes.of(List.of(name(), Files.size(file) + " " + check)),
        () ->
            Uncheck.get(
                () -> {
                  Folders.requireUnchanged(file, FileUtils.checksumCRC32(file.toFile()) == check);
                  return Archives.texts(file, this::takes);
                }));
  }

  private boolean takes(String path) {
    return this == SCRIPTS
        ? FileKind.of(path) == FileKind.JAVASCRIPT
        : path.matches("(?i)readme\\.(md|markdown)");
  }

  private static Map<String, Supplier<String>> readers(
      Path folder, List<String> paths, long[] checks) {
    Map<String, Supplier<String>> readers = new HashMap<>();
    for (int at = 0; at < checks.length; at++) {
      Path file = folder.resolve(paths.get(at));
      long check = checks[at];
      if (check >= 0) {
        readers.put(paths.get(at), () -> Uncheck.get(() -> Folders.readAgain(file, check)));
      }
    }
    return readers;
  }
}
