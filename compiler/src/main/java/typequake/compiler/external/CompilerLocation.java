package typequake.compiler.external;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.compiler.Host;

/**
 * The file that is a compiler.
 *
 * @param isScript whether it is a {@code typescript.js} for Node, and not an executable
 */
record CompilerLocation(Path file, boolean isScript) {
  /** Takes a package, a built checkout or an executable, and a platform such as linux-x64. */
  static CompilerLocation of(Path given, String platform) throws IOException {
    Path path = given.toRealPath();
    if (Files.isDirectory(path)) {
      return inFolder(path, platform)
          .orElseThrow(
              () -> new IOException("it holds neither lib/typescript.js nor a native tsc"));
    }
    if (!Files.isExecutable(path)) {
      throw new IOException("it is neither a folder nor an executable");
    }
    // A package's launcher stands for the package, which can be kept warm.
    Path bin = requireNonNull(path.getParent());
    Optional<CompilerLocation> launched =
        path.endsWith("bin/tsc") && Files.exists(bin.resolveSibling("package.json"))
            ? inFolder(requireNonNull(bin.getParent()), platform)
            : Optional.empty();
    return launched.orElse(new CompilerLocation(path, false));
  }

  Invoker invoker(Map<String, String> environment) throws IOException {
    return isScript
        ? new NodeInvoker(node(environment), file, environment)
        : commandLine(environment);
  }

  /** Its own command, as users run it. */
  CommandLineInvoker commandLine(Map<String, String> environment) throws IOException {
    return new CommandLineInvoker(
        isScript
            ? List.of(
                node(environment).toString(),
                "--max-old-space-size=4096",
                file.resolveSibling("tsc.js").toString())
            : List.of(file.toString()),
        environment);
  }

  private static Path node(Map<String, String> environment) throws IOException {
    return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> Host.program(Path.of(folder), "node").toAbsolutePath())
        .filter(CompilerLocation::isProgram)
        .findFirst()
        .orElseThrow(() -> new IOException("it runs on Node, and no `node` is on the PATH"));
  }

  private static Optional<CompilerLocation> inFolder(Path folder, String platform)
      throws IOException {
    for (String script : new String[] {"built/local/typescript.js", "lib/typescript.js"}) {
      if (Files.isRegularFile(folder.resolve(script))) {
        return Optional.of(new CompilerLocation(folder.resolve(script).toRealPath(), true));
      }
    }
    return Stream.concat(
            Stream.of("built/local", "lib", ".").map(folder::resolve),
            platformPackages(folder, platform))
        .flatMap(place -> Stream.of(Host.program(place, "tsc"), Host.program(place, "tsgo")))
        .filter(CompilerLocation::isProgram)
        .findFirst()
        .map(executable -> new CompilerLocation(executable.normalize(), false));
  }

  /** Where npm may have put the binary of a native package. */
  private static Stream<Path> platformPackages(Path folder, String platform) throws IOException {
    Path manifest = folder.resolve("package.json");
    if (!Files.isRegularFile(manifest)) {
      return Stream.empty();
    }
    String name = new ObjectMapper().readTree(manifest.toFile()).path("name").asText();
    String binary = (name.startsWith("@") ? name : "@typescript/" + name) + "-" + platform;
    return Stream.iterate(folder, Objects::nonNull, Path::getParent)
        .map(above -> above.resolve("node_modules/" + binary + "/lib"));
  }

  private static boolean isProgram(Path file) {
    return Files.isRegularFile(file) && Files.isExecutable(file);
  }
}
