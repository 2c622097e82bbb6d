package typequake.model.closure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Supplier;

/**
 * One file of a package, read on demand.
 *
 * @param hash the hash of its text in UTF-8, or empty where only its name is kept
 * @param size the length of its text in bytes
 * @param reader gives the decoded text, without a byte order mark
 */
public record PackageFile(String hash, long size, Supplier<String> reader) {
  /** A file that matters to module resolution by its name alone, such as JavaScript. */
  public static final PackageFile NAME_ONLY = new PackageFile("", 0, () -> "");

  /** A file held in memory. */
  public static PackageFile of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new PackageFile(Hashes.of(bytes), bytes.length, () -> text);
  }

  public boolean hasText() {
    return !hash.isEmpty();
  }

  public String text() {
    return reader.get();
  }
}
