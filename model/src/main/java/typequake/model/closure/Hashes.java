package typequake.model.closure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** The content hash that names files, packages and closures. */
public final class Hashes {
  private static final int KEPT_BYTES = 16;

  private Hashes() {}

  /** The first 128 bits of the SHA-256 of {@code bytes}, in hexadecimal. */
  public static String of(byte[] bytes) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
      return HexFormat.of().formatHex(digest, 0, KEPT_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** The hash of a sequence of texts. Moving a character between two parts changes it. */
  public static String of(List<String> parts) {
    StringBuilder joined = new StringBuilder();
    for (String part : parts) {
      joined.append(part.length()).append(':').append(part);
    }
    return of(joined.toString().getBytes(UTF_8));
  }
}
