package typequake.cli;

import java.nio.file.Path;
import picocli.CommandLine.IVersionProvider;
import typequake.runner.RunSettings;

/** The folder that typequake runs from. */
final class Distribution implements IVersionProvider {
  /** Holds {@code typescript} and {@code node-types}. The launcher names it. */
  static Path home() {
    return Path.of(System.getProperty("typequake.home", "."));
  }

  @Override
  public String[] getVersion() {
    return new String[] {"typequake " + RunSettings.VERSION};
  }
}
