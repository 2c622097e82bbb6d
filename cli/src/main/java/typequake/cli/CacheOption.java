package typequake.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The {@code --cache} flag. */
final class CacheOption {
  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Where fetched packages are kept (default: ~/.cache/typequake).")
  private @Nullable Path directory;

  Path directory(CommandLine command) {
    if (directory != null && Files.exists(directory) && !Files.isDirectory(directory)) {
      throw new ParameterException(command, "--cache: " + directory + " is not a folder");
    }
    Map<String, String> environment = Surroundings.of(command).environment();
    return Optional.ofNullable(directory)
        .or(() -> path(environment, "TYPEQUAKE_CACHE"))
        .or(() -> path(environment, "XDG_CACHE_HOME").map(caches -> caches.resolve("typequake")))
        .orElseGet(
            () ->
                path(environment, "HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(".cache/typequake"));
  }

  private static Optional<Path> path(Map<String, String> environment, String variable) {
    return Optional.ofNullable(environment.get(variable)).filter(s -> !s.isEmpty()).map(Path::of);
  }
}
