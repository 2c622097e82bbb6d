package typequake.crawler.registry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import typequake.crawler.FetchedCompiler;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Release;
import typequake.crawler.npm.Spec;

/** Fetches a version of TypeScript, with the native binary for this platform where it has one. */
public final class CompilerPackages {
  private CompilerPackages() {}

  /** Takes a version, a range or a tag of {@code typescript}. */
  public static FetchedCompiler fetch(Registry registry, String wanted) throws IOException {
    Release release = registry.resolve(Spec.of("typescript", wanted));
    Path folder = registry.whole(release);
    Map<String, String> binaries = Manifest.read(folder).ranges("optionalDependencies");
    binaries.keySet().removeIf(name -> !name.startsWith("@typescript/"));
    if (binaries.isEmpty()) {
      return new FetchedCompiler(release.version(), folder, null);
    }
    String name = "@typescript/typescript-" + platform();
    String version = binaries.get(name);
    if (version == null) {
      throw new IOException("TypeScript " + release.version() + " is not built for " + platform());
    }
    String file = platform().startsWith("win32") ? "lib/tsc.exe" : "lib/tsc";
    Path executable = registry.whole(registry.resolve(Spec.of(name, version))).resolve(file);
    // A tarball that was packed on Windows has no execute bits.
    if (!Files.isExecutable(executable) && !executable.toFile().setExecutable(true, false)) {
      throw new IOException(name + " has no executable " + file);
    }
    return new FetchedCompiler(release.version(), folder, executable);
  }

  /** In Node's words, such as {@code linux-x64}. */
  public static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return (system.startsWith("mac") ? "darwin" : system.startsWith("windows") ? "win32" : system)
        + "-"
        + switch (processor) {
          case "amd64", "x86_64" -> "x64";
          case "aarch64" -> "arm64";
          case "ppc64le" -> "ppc64";
          default -> processor;
        };
  }
}
