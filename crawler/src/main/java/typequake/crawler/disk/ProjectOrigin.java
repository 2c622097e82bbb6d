package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Request;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Manifest;
import typequake.crawler.resolve.Origin;
import typequake.model.Comparison.Dependency;
import typequake.model.Slashes;
import typequake.model.Texts;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/**
 * A user's project. The compiler reads its files, so nothing of it is crawled.
 *
 * @param config the real path of its tsconfig file
 * @param label that file from the working directory
 * @param solution the real paths of all tsconfig files that were named with it, in build order
 */
public record ProjectOrigin(Path config, String label, List<Path> solution, TypedPackage content)
    implements Origin {

  /**
   * The project and all that it refers to, each before those that it needs. A file that only lists
   * references is no project.
   */
  public static List<Request> requests(Path given, Path workingDirectory) throws IOException {
    Deque<Request> requests = new ArrayDeque<>();
    Path here = workingDirectory.toRealPath();
    List<Path> order = new ArrayList<>();
    add(configAt(here.resolve(given), here), here, new HashSet<>(), order);
    List<Path> solution = List.copyOf(order);
    solution.forEach(
        file -> requests.addFirst(Request.of(at(file, labelOf(file, here), solution))));
    return List.copyOf(requests);
  }

  /** The items in groups, each of projects that were named together or share an install. */
  public static <T> List<List<T>> related(List<T> items, Function<T, ProjectOrigin> origin) {
    Map<Path, Set<Path>> groups = new HashMap<>();
    for (ProjectOrigin project : items.stream().map(origin).toList()) {
      Set<Path> joined = new HashSet<>();
      Stream.concat(project.solution.stream(), project.install())
          .forEach(file -> joined.addAll(groups.getOrDefault(file, Set.of(file))));
      joined.forEach(file -> groups.put(file, joined));
    }
    return List.copyOf(
        items.stream()
            .collect(
                groupingBy(
                    item -> requireNonNull(groups.get(origin.apply(item).config)),
                    LinkedHashMap::new,
                    toList()))
            .values());
  }

  /** Their tsconfig files, as {@code tsc -b} would take them. */
  public static List<Path> inOrder(List<ProjectOrigin> projects) {
    Set<Path> wanted = projects.stream().map(ProjectOrigin::config).collect(toSet());
    return projects.stream()
        .map(ProjectOrigin::solution)
        .distinct()
        .flatMap(List::stream)
        .distinct()
        .filter(wanted::contains)
        .toList();
  }

  /** The nearest node_modules, and the nearest of each file that stands at an install's root. */
  private Stream<Path> install() {
    return Stream.concat(Stream.of("node_modules"), Dependency.LOCKFILES.stream())
        .flatMap(
            name ->
                Stream.iterate(config.getParent(), Objects::nonNull, Path::getParent)
                    .map(above -> above.resolve(name))
                    .filter(Files::exists)
                    .limit(1));
  }

  private static void add(Path file, Path here, Set<Path> seen, List<Path> order)
      throws IOException {
    if (!seen.add(file)) {
      return;
    }
    JsonNode json = read(file);
    List<Path> references = new ArrayList<>();
    for (JsonNode reference : json.path("references")) {
      references.add(configAt(file.resolveSibling(reference.path("path").asText()), here));
    }
    for (Path reference : references) {
      add(reference, here, seen, order);
    }
    // A base may give what the file leaves open, which the compiler finds out.
    List<JsonNode> lists = Stream.of("files", "include").filter(json::has).map(json::path).toList();
    if (references.isEmpty()
        || lists.size() < (json.has("extends") ? 2 : 1)
        || lists.stream().anyMatch(list -> !list.isEmpty())) {
      order.add(file);
    }
  }

  /** A way through the root of the disk would spell the absolute path. */
  private static String labelOf(Path file, Path here) {
    int length = file.getNameCount();
    return here.startsWith(file.getRoot().resolve(file.getName(0)))
        ? Slashes.between(here, file)
        : ".../" + file.subpath(Math.max(length - 2, 0), length);
  }

  private static Path configAt(Path given, Path here) throws IOException {
    Path file = Files.isDirectory(given) ? given.resolve(TsConfig.FILE) : given;
    if (!Files.isRegularFile(file)) {
      throw new IOException("--project: there is no file " + here.relativize(file.normalize()));
    }
    return file.toRealPath();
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

  private static ProjectOrigin at(Path config, String label, List<Path> solution) {
    Path folder = requireNonNull(config.getParent());
    Manifest manifest = new Manifest(read(folder.resolve(Manifest.FILE)));
    String name = manifest.name().orElse(String.valueOf(folder.getFileName()));
    return new ProjectOrigin(
        config,
        label,
        solution,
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
