package typequake.crawler.npm;

import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;

/** The checksum of a tarball, written as {@code sha512-BASE64}. */
public record Integrity(String algorithm, String digest) {
  private static final List<String> STRONGEST_FIRST = List.of("sha512", "sha384", "sha256", "sha1");

  /** The strongest checksum in the text, which may list several. */
  public static Optional<Integrity> parse(String text) {
    for (String algorithm : STRONGEST_FIRST) {
      for (String each : text.split("\\s+", -1)) {
        if (each.startsWith(algorithm + "-")) {
          String digest = each.substring(algorithm.length() + 1).replaceFirst("\\?.*", "");
          return Optional.of(new Integrity(algorithm, digest));
        }
      }
    }
    return Optional.empty();
  }

  /** From the hexadecimal SHA-1 that old packages have instead. */
  public static Optional<Integrity> ofShasum(String hex) {
    return hex.matches("\\p{XDigit}{40}")
        ? Optional.of(new Integrity("sha1", encode(HexFormat.of().parseHex(hex))))
        : Optional.empty();
  }

  public static MessageDigest newDigest(String algorithm) {
    return DigestUtils.getDigest("SHA-" + algorithm.substring("sha".length()));
  }

  public boolean matches(byte[] actual) {
    return encode(actual).equals(digest);
  }

  private static String encode(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  @Override
  public String toString() {
    return algorithm + "-" + digest;
  }
}
