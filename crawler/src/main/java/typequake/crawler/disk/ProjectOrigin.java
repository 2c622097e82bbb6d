package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Request;
import typequake.crawler.closure.PackageFile;
import typequake.crawler.closure.TypedPackage;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Texts;
import typequake.crawler.npm.Manifest;
import typequake.crawler.resolve.Origin;

/**
 * A user's project. The compiler reads its files, so nothing of it is crawled.
 *
 * @param config the real path of its tsconfig file
 * @param label that file as the user named it
 */
public record ProjectOrigin(Path config, String label, TypedPackage content) implements Origin {
  private static final String CONFIG = "tsconfig.json";

  /** A file that only lists references stands for the projects that it lists. */
  public static List<Request> requests(Path given, Path workingDirectory) throws IOException {
    return requests(given, workingDirectory, new HashSet<>());
  }

  private static List<Request> requests(Path given, Path workingDirectory, Set<Path> seen)
      throws IOException {
    Path named =
        Files.isDirectory(workingDirectory.resolve(given))
            ? given.resolve(CONFIG).normalize()
            : given;
    if (!Files.isRegularFile(workingDirectory.resolve(named))) {
      throw new IOException("--project: there is no file " + named);
    }
    Path file = workingDirectory.resolve(named).toRealPath();
    if (!seen.add(file)) {
      return List.of();
    }
    JsonNode json = read(file);
    if (!json.path("files").isArray()
        || !json.path("files").isEmpty()
        || !json.path("include").isEmpty()
        || json.path("references").isEmpty()) {
      return List.of(Request.of(at(file, named.toString())));
    }
    List<Request> requests = new ArrayList<>();
    for (JsonNode reference : json.path("references")) {
      requests.addAll(
          requests(
              named.resolveSibling(reference.path("path").asText()).normalize(),
              workingDirectory,
              seen));
    }
    return requests;
  }

  @Override
  public String identity() {
    return config.toString();
  }

  @Override
  public Optional<Origin> dependency(String name, @Nullable Origin placed) {
    return Optional.empty();
  }

  @Override
  public Optional<Path> folder() {
    return Optional.ofNullable(config.getParent());
  }

  private static ProjectOrigin at(Path config, String label) {
    Path folder = requireNonNull(config.getParent());
    Manifest manifest = new Manifest(read(folder.resolve(Manifest.FILE)));
    String name = manifest.name().orElse(String.valueOf(folder.getFileName()));
    return new ProjectOrigin(
        config,
        label,
        new TypedPackage(
            name,
            manifest.version(),
            Map.of(Manifest.FILE, PackageFile.of(Manifest.bare(name).toString()))));
  }

  /** The compiler says what is wrong with a broken one. */
  private static JsonNode read(Path file) {
    try {
      return Documents.lenientJson(file.toString(), Texts.read(file));
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }
}
