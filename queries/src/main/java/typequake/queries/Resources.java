package typequake.queries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads the files that ship inside this module. */
public final class Resources {
  private Resources() {}

  /** A query that typequake asks for its own outputs. The library does not list it. */
  public static String reportSql(String name) {
    return text("/typequake/queries/report/" + name + ".sql");
  }

  public static String text(String path) {
    try (InputStream in = Resources.class.getResourceAsStream(path)) {
      return new String(requireNonNull(in, path).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
