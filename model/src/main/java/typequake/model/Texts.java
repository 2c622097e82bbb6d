package typequake.model;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.IntStream;

/** Decodes text as the compiler does: UTF-16 by its byte order mark, and otherwise UTF-8. */
public final class Texts {
  private Texts() {}

  /** The text without its byte order mark. Line ends stay as they are. */
  public static String decode(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return new String(bytes, UTF_16);
    }
    int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    return new String(bytes, start, bytes.length - start, UTF_8);
  }

  /** Reads a file of at most {@link Limits#FILE_BYTES}. */
  public static String read(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (attributes.isRegularFile() && attributes.size() > 0) {
      Limits.checkFile(file.toString(), attributes.size());
      return decode(Files.readAllBytes(file));
    }
    if (attributes.isDirectory()) {
      throw new IOException(file + " is a folder, not a file");
    }
    // A pipe or a device tells no size.
    try (InputStream content = Files.newInputStream(file)) {
      byte[] bytes = content.readNBytes(Limits.FILE_BYTES + 1);
      Limits.checkFile(file.toString(), bytes.length);
      return decode(bytes);
    }
  }

  /** The first items with commas between them, and the number of the others. */
  public static String listed(List<String> items, int most) {
    int rest = Math.max(items.size() - most, 0);
    return String.join(", ", items.subList(0, items.size() - rest))
        + (rest > 0 ? " and " + rest + " more" : "");
  }

  /** Without blanks at its ends, also the invisible ones that come with pasted text. */
  public static String trim(String text) {
    return text.replaceAll(
        "^[\\h\\u200b\\ufeff]++|(?<![\\h\\u200b\\ufeff])[\\h\\u200b\\ufeff]++$", "");
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(at -> (bytes[at] & 0xFF) == mark[at]);
  }
}
