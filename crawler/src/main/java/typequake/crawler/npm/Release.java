package typequake.crawler.npm;

import org.jspecify.annotations.Nullable;

/**
 * One published version, as the registry lists it.
 *
 * @param integrity null where the registry gives no checksum
 */
public record Release(
    String name,
    String version,
    String tarball,
    @Nullable Integrity integrity,
    boolean deprecated) {

  public Release checkedAgainst(Integrity locked) {
    return new Release(name, version, tarball, locked, deprecated);
  }
}
