package typequake.analyzer.internal.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A package that a project loads from disk.
 *
 * @param name as it is imported
 * @param folder its real path
 */
public record Installed(String name, Path folder, JsonNode manifest) {
  static final String MODULES = "node_modules";
  static final String MANIFEST = "package.json";

  private static final ObjectMapper JSON = new ObjectMapper();

  public String version() {
    return manifest.path("version").asText("0.0.0");
  }

  boolean asksFor(String other) {
    return Stream.of("dependencies", "peerDependencies", "optionalDependencies")
        .anyMatch(field -> manifest.path(field).has(other));
  }

  /**
   * The package around a folder: one in a node_modules, or a workspace that the project has a link
   * to.
   */
  static Optional<Installed> around(Path folder, Path project) {
    for (int at = folder.getNameCount() - 2; at >= 0; at--) {
      if (folder.getName(at).toString().equals(MODULES)) {
        int end =
            Math.min(
                at + (folder.getName(at + 1).toString().startsWith("@") ? 3 : 2),
                folder.getNameCount());
        Path home = folder.getRoot().resolve(folder.subpath(0, end));
        return project.startsWith(home)
            ? Optional.empty()
            : Optional.of(
                new Installed(folder.subpath(at + 1, end).toString(), home, manifestIn(home)));
      }
    }
    return upwards(folder)
        .takeWhile(above -> !project.startsWith(above))
        .map(
            above ->
                new Installed(manifestIn(above).path("name").asText(), above, manifestIn(above)))
        .filter(
            found ->
                found.name.matches("[@\\w][\\w./-]*")
                    && locate(project, found.name).filter(found.folder::equals).isPresent())
        .findFirst();
  }

  /** The real folder that Node finds under a name. */
  static Optional<Path> locate(Path from, String name) {
    return upwards(from)
        .map(above -> above.resolve(MODULES).resolve(name))
        .filter(Files::isDirectory)
        .findFirst()
        .map(
            found -> {
              try {
                return found.toRealPath();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  static Stream<Path> upwards(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent);
  }

  /** Missing where there is none, or none that parses, as the compiler has it. */
  static JsonNode manifestIn(Path folder) {
    try {
      return JSON.readTree(folder.resolve(MANIFEST).toFile());
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }
}
