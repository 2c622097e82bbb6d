package typequake.crawler;

import java.io.IOException;
import typequake.crawler.resolve.Root;

/**
 * One package that a source names, not yet read.
 *
 * @param name as far as it is known before reading
 * @param version a version, a range or a tag; empty if unknown
 */
public record Request(String name, String version, Loader loader) {
  /** Reads or fetches the package. */
  @FunctionalInterface
  public interface Loader {
    Root load() throws IOException;
  }

  /** A package that is known to be out of reach, and still gets its row. */
  public static Request failing(String name, String version, String reason) {
    return new Request(
        name,
        version,
        () -> {
          throw new IOException(reason);
        });
  }
}
