package typequake.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import picocli.CommandLine.IVersionProvider;

/** The folder that typequake runs from. */
final class Distribution implements IVersionProvider {
  /** Holds {@code typescript} and {@code node-types}. The launcher names it. */
  static Path home() {
    return Path.of(System.getProperty("typequake.home", "."));
  }

  static String version() {
    return requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "development");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"typequake " + version()};
  }
}
