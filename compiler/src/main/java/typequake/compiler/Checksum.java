package typequake.compiler;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Tells builds apart; it guards against accidents, not forgery, and so can be a quick CRC. */
public final class Checksum {
  private Checksum() {}

  /** Of a compiler, and of the files that lie directly in its library folders. */
  public static String of(Path program, Collection<Path> folders) throws IOException {
    Set<Path> files = new TreeSet<>(Set.of(program));
    for (Path folder : folders) {
      try (Stream<Path> listed = Files.list(folder)) {
        listed.filter(Files::isRegularFile).forEach(files::add);
      }
    }
    CRC32C crc = new CRC32C();
    long size = 0;
    for (Path file : files) {
      try (InputStream content = new CheckedInputStream(Files.newInputStream(file), crc)) {
        size += content.transferTo(OutputStream.nullOutputStream());
      }
    }
    return "%08x-%x".formatted(crc.getValue(), size);
  }
}
