package typequake.compiler;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Tells builds apart; it guards against accidents, not forgery, and so can be a quick CRC. */
public final class Checksum {
  private static final int PART_BYTES = 1 << 17;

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
    ByteBuffer part = ByteBuffer.allocateDirect(PART_BYTES);
    for (Path file : files) {
      try (FileChannel content = FileChannel.open(file)) {
        while (content.read(part.clear()) >= 0) {
          size += part.position();
          crc.update(part.flip());
        }
      }
    }
    return "%08x-%x".formatted(crc.getValue(), size);
  }
}
