package typequake.compare.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Host;
import typequake.compiler.external.Overlay;
import typequake.model.Texts;

/**
 * A package that a project loads from disk.
 *
 * @param name as it is imported
 * @param folder its real path
 */
record Installed(String name, Path folder, JsonNode manifest) {
  static final String MODULES = "node_modules";
  static final String MANIFEST = "package.json";

  /** A file of a package, by its path in there. */
  record File(Installed owner, String path) {}

  /** Its manifest follows from its folder, and takes long to compare. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Installed that && name.equals(that.name) && folder.equals(that.folder);
  }

  @Override
  public int hashCode() {
    return folder.hashCode();
  }

  String version() {
    return manifest.path("version").asText("0.0.0");
  }

  /** As its manifest has it, also under an alias. */
  String ownName() {
    return manifest.path("name").asText(name);
  }

  /** The same for all its copies. */
  String release() {
    return ownName() + "@" + version();
  }

  File fileAt(Path file) {
    return new File(this, Host.name(folder.relativize(file)));
  }

  boolean asksFor(String other) {
    return Stream.of("dependencies", "peerDependencies", "optionalDependencies")
        .anyMatch(field -> manifest.path(field).has(other));
  }

  /** Under an alias it has two names. */
  boolean isNamed(String wanted) {
    return name.equals(wanted) || manifest.path("name").asText().equals(wanted);
  }

  /**
   * Tells the package around a file: one in a node_modules, or a workspace that the project or
   * another workspace among the loaded files has a link to.
   */
  static Function<Path, Optional<Installed>> finder(
      Collection<String> loaded, Path project, Overlay disk) {
    List<Path> users =
        Stream.concat(
                Stream.of(project),
                loaded.stream()
                    .map(file -> Path.of(file).getParent())
                    .distinct()
                    .filter(folder -> !isPacked(folder, project))
                    .flatMap(Installed::upwards)
                    .distinct()
                    .filter(folder -> Files.isDirectory(folder.resolve(MODULES))))
            .toList();
    Map<Path, Optional<Installed>> known = new HashMap<>();
    return file ->
        known.computeIfAbsent(file.getParent(), folder -> around(folder, project, users, disk));
  }

  private static Optional<Installed> around(
      Path folder, Path project, List<Path> users, Overlay disk) {
    for (int at = folder.getNameCount() - 2; at >= 0; at--) {
      if (folder.getName(at).toString().equals(MODULES)) {
        boolean isScoped = folder.getName(at + 1).toString().startsWith("@");
        int end = Math.min(at + (isScoped ? 3 : 2), folder.getNameCount());
        Path home = folder.getRoot().resolve(folder.subpath(0, end));
        String name = Host.name(folder.subpath(at + 1, end));
        return project.startsWith(home)
            ? Optional.empty()
            : Optional.of(new Installed(name, home, manifestIn(disk.at(home))));
      }
    }
    return upwards(folder)
        .takeWhile(above -> !project.startsWith(above))
        .map(
            above ->
                new Installed(manifestIn(above).path("name").asText(), above, manifestIn(above)))
        .filter(found -> found.name.matches("(@[\\w.-]+/)?\\w[\\w.-]*"))
        .filter(found -> users.stream().anyMatch(user -> found.isSeenAs(found.name, user, disk)))
        .findFirst();
  }

  /** Whether an import of this name in a folder leads here. */
  boolean isSeenAs(String imported, Path from, Overlay disk) {
    return locate(from, imported, disk).filter(folder::equals).isPresent();
  }

  /** Whether it lies in a node_modules that the project itself is not in. */
  static boolean isPacked(Path path, Path project) {
    return upwards(path).anyMatch(above -> above.endsWith(MODULES) && !project.startsWith(above));
  }

  /** The real folder that Node finds under a name. */
  static Optional<Path> locate(Path from, String name, Overlay disk) {
    return entry(from, name, disk).map(disk::real);
  }

  /** The same, before any link is followed. */
  static Optional<Path> entry(Path from, String name, Overlay disk) {
    return upwards(from)
        .map(above -> above.resolve(MODULES).resolve(name))
        .filter(folder -> Files.isDirectory(disk.at(folder)))
        .findFirst();
  }

  /** The dependencies that the manifests in and above a folder ask for, the nearest first. */
  static Stream<JsonNode> rangesAbove(Path folder) {
    return upwards(folder)
        .map(Installed::manifestIn)
        .flatMap(each -> Stream.of(each.path("devDependencies"), each.path("dependencies")));
  }

  static boolean holdsAny(Path folder, Collection<String> files) {
    return files.stream().anyMatch(file -> file.startsWith(Host.name(folder) + "/"));
  }

  static Stream<Path> upwards(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent);
  }

  /** Missing where there is none, or none that parses, as the compiler has it. */
  static JsonNode manifestIn(Path folder) {
    try {
      return Redaction.parse(Texts.read(folder.resolve(MANIFEST)));
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }
}
