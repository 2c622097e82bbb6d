package typequake.report.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import typequake.queries.text.Json;

/** The files that code scanning can show: those below a folder that Git does not ignore. */
public final class Repository {
  static final String MANIFEST = "package.json";

  private final Path top;

  /** Empty where Git cannot tell, and then every file counts. */
  private final Set<String> files = new TreeSet<>();

  private final Map<String, Path> packages = new HashMap<>();

  public Repository(Path top) {
    this.top = Places.real(top);
    ProcessBuilder git =
        new ProcessBuilder(
                "git", "-c", "core.fsmonitor=false", "ls-files", "-coz", "--exclude-standard")
            .directory(top.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (InputStream listing = git.start().getInputStream()) {
      Stream.of(new String(listing.readAllBytes(), UTF_8).split("\0", -1))
          .filter(file -> !file.isEmpty())
          .forEach(files::add);
    } catch (IOException noGit) {
      files.clear();
    }
    Stream.concat(Stream.of(MANIFEST), files.stream())
        .filter(file -> ("/" + file).endsWith("/" + MANIFEST) && !file.contains("node_modules/"))
        .map(file -> this.top.resolve(file).resolveSibling(".").normalize())
        .forEach(folder -> nameOf(folder).ifPresent(name -> packages.putIfAbsent(name, folder)));
  }

  /** Takes a path from the top. */
  public boolean has(String file) {
    return files.isEmpty() ? Files.exists(top.resolve(file)) : files.contains(file);
  }

  /** The folder of its package of that name. */
  public Optional<Path> folderOf(String name) {
    return Optional.ofNullable(packages.get(name));
  }

  static Optional<String> nameOf(Path folder) {
    try {
      return Optional.ofNullable(
          Json.MAPPER.readTree(folder.resolve(MANIFEST).toFile()).path("name").textValue());
    } catch (IOException absentOrBroken) {
      return Optional.empty();
    }
  }
}
