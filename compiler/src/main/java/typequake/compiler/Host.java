package typequake.compiler;

import java.io.File;
import java.nio.file.Path;
import java.util.function.Function;

/** Where the operating system's paths meet a compiler's, which have slashes on every system. */
public final class Host {
  private static final boolean IS_WINDOWS = File.separatorChar == '\\';
  private static final String STAR = "%typequake-star%";

  private Host() {}

  /** A path as a compiler writes it. */
  public static String name(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }

  /** Whether a compiler's path starts at a root or a drive. */
  public static boolean isAbsolute(String name) {
    return name.startsWith("/") || (IS_WINDOWS && new File(name).isAbsolute());
  }

  /** Works on a pattern of {@code paths} as on a path, though Windows allows no star in one. */
  public static String onPattern(String pattern, Function<Path, String> work) {
    return work.apply(Path.of(pattern.replace("*", STAR))).replace(STAR, "*");
  }

  /** The executable of this name in a folder. */
  public static Path program(Path folder, String name) {
    return folder.resolve(IS_WINDOWS ? name + ".exe" : name);
  }
}
