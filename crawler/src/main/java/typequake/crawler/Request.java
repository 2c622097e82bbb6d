package typequake.crawler;

import java.io.IOException;
import org.apache.commons.io.function.IOSupplier;
import typequake.crawler.resolve.Origin;
import typequake.crawler.resolve.Root;
import typequake.model.PackageNames;
import typequake.model.closure.TypedPackage;

/**
 * One package that a source names, not yet read.
 *
 * @param name as far as it is known before reading
 * @param version a version, a range or a tag; empty if unknown
 * @param identity equal for two requests that mean the same package
 * @param loader reads or fetches it
 */
public record Request(String name, String version, String identity, IOSupplier<Root> loader) {

  /** A package that is at hand already. */
  public static Request of(Origin origin) {
    TypedPackage content = origin.content();
    return new Request(content.name(), content.version(), origin.identity(), () -> Root.of(origin));
  }

  /** A package that is known to be out of reach, and still gets its row. */
  public static Request failing(String name, String version, String reason) {
    return new Request(
        name,
        version,
        name + "@" + version + ": " + reason,
        () -> {
          throw new IOException(reason);
        });
  }

  /** The same for a library and its {@code @types} twin, since one may stand in for the other. */
  public String libraryName() {
    return PackageNames.library(name);
  }
}
