package typequake.model;

import java.io.File;
import java.nio.file.Path;

/** Writes paths as stored results and outputs have them: with slashes on every system. */
public final class Slashes {
  private Slashes() {}

  public static String of(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }

  public static String between(Path folder, Path file) {
    return of(folder.relativize(file));
  }
}
