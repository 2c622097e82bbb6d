package typequake.analyzer.internal.project;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.witness.Code;
import typequake.compiler.Engine;
import typequake.compiler.ProjectConfig;
import typequake.compiler.Snapshot;
import typequake.crawler.closure.Closure;
import typequake.crawler.closure.Hashes;
import typequake.crawler.closure.PackageFile;
import typequake.crawler.closure.Placement;
import typequake.crawler.closure.TypedPackage;
import typequake.crawler.files.Texts;
import typequake.results.SourceSet;

/**
 * The files that a project loads, laid out as one tree without links: its own under {@code
 * project}, and packages under {@code node_modules}. The pinned engine and reproductions see this
 * tree.
 */
public final class Capture {
  /** Loads every root of the project. */
  public static final String ROOTS = "roots.d.ts";

  private static final String OWN = "project/";
  private static final int DEEPEST_NESTING = 4;

  private final ProjectConfig config;
  private final Map<Path, Optional<Installed>> owners = new HashMap<>();
  private final Map<Installed, List<String>> places = new LinkedHashMap<>();
  private final NavigableMap<String, Supplier<PackageFile>> files = new TreeMap<>();
  private final Map<String, PackageFile> read = new HashMap<>();
  private final Map<String, Path> origins = new HashMap<>();
  private Path top;
  private @Nullable SourceSet sources;

  /** Takes the absolute paths of the loaded files. */
  Capture(ProjectConfig config, Collection<String> loaded) {
    this.config = config;
    top = config.folder();
    List<Path> paths = loaded.stream().map(Path::of).toList();
    for (Path path : paths) {
      while (!isPacked(path) && !path.startsWith(top)) {
        top = requireNonNull(top.getParent());
      }
    }
    top =
        Installed.upwards(top)
            .filter(above -> Files.exists(above.resolve(Installed.MANIFEST)))
            .findFirst()
            .orElse(top);
    layOut(paths.stream().flatMap(path -> ownerOf(path).stream()).distinct().toList());
    Set<Path> folders = new HashSet<>();
    for (Path path : paths) {
      add(path);
      Path limit = ownerOf(path).filter(owner -> isPacked(path)).map(Installed::folder).orElse(top);
      Installed.upwards(path)
          .skip(1)
          .takeWhile(above -> above.startsWith(limit) && folders.add(above))
          .forEach(this::addManifest);
    }
    // Without `exports`, a manifest in a subfolder may redirect an import.
    places.keySet().stream()
        .filter(each -> !each.manifest().has("exports"))
        .flatMap(
            each ->
                Stream.of(
                    requireNonNullElse(
                        each.folder().toFile().listFiles(File::isDirectory), new File[0])))
        .forEach(folder -> addManifest(folder.toPath()));
    put("package.json", "{ \"private\": true }\n");
    put(
        ROOTS,
        roots().stream()
            .filter(root -> !root.endsWith(".json"))
            .map(root -> "/// <reference path=" + Code.quote(root) + " />\n")
            .collect(Collectors.joining()));
  }

  private Capture(Capture other) {
    config = other.config;
    top = other.top;
    owners.putAll(other.owners);
    places.putAll(other.places);
    files.putAll(other.files);
    read.putAll(other.read);
    origins.putAll(other.origins);
  }

  List<String> roots() {
    return config.roots().stream().map(root -> placesOf(Path.of(root)).get(0)).toList();
  }

  Set<String> paths() {
    return files.keySet();
  }

  String text(String path) {
    return file(path).text();
  }

  List<String> lines(String path) {
    return files.containsKey(path) ? text(path).lines().toList() : List.of();
  }

  /** Where the project's tsconfig file would lie. */
  public String home() {
    return own(config.folder()).replaceFirst("/$", "");
  }

  /**
   * Where a file on disk lies in the tree. A workspace may be reached by its path and by its name.
   */
  List<String> placesOf(Path path) {
    Stream<String> packaged =
        ownerOf(path).stream()
            .flatMap(
                owner ->
                    places.getOrDefault(owner, List.of()).stream()
                        .map(place -> place + "/" + owner.folder().relativize(path)));
    return Stream.concat(isPacked(path) ? Stream.empty() : Stream.of(own(path)), packaged).toList();
  }

  /** A file of the tree as the project's owner knows it, from the project's folder. */
  String shown(String path) {
    return origins.containsKey(path)
        ? config.folder().relativize(origins.get(path)).toString()
        : path;
  }

  /** The package that has a file of the tree, with the file's path in it. */
  Optional<Map.Entry<Installed, String>> ownerOf(String path) {
    Optional<Map.Entry<Installed, String>> placed =
        places.entrySet().stream()
            .flatMap(
                each ->
                    each.getValue().stream()
                        .filter(place -> path.startsWith(place + "/"))
                        .map(place -> Map.entry(each.getKey(), path.substring(place.length() + 1))))
            .min(Comparator.comparingInt(each -> each.getValue().length()));
    return placed.or(
        () ->
            Optional.ofNullable(origins.get(path))
                .flatMap(
                    real ->
                        ownerOf(real)
                            .map(
                                owner ->
                                    Map.entry(owner, owner.folder().relativize(real).toString()))));
  }

  boolean loads(String name) {
    return places.keySet().stream().anyMatch(each -> each.name().equals(name));
  }

  /** Options whose paths lead into the tree, which lies at {@code root}. */
  ObjectNode options(ObjectNode absolute, String root) {
    ObjectNode options = absolute.deepCopy();
    UnaryOperator<String> moved =
        path -> {
          int modules = path.lastIndexOf("/" + Installed.MODULES);
          return !path.startsWith("/")
              ? path
              : root
                  + (isPacked(Path.of(path, "x"))
                      ? path.substring(modules + 1)
                      : own(Path.of(path)));
        };
    if (options.has("baseUrl")) {
      options.put("baseUrl", moved.apply(options.path("baseUrl").asText()));
    }
    Stream.concat(
            options.path("paths").valueStream(),
            Stream.of("typeRoots", "rootDirs", "types").map(options::path))
        .filter(JsonNode::isArray)
        .forEach(
            list ->
                IntStream.range(0, list.size())
                    .forEach(at -> ((ArrayNode) list).set(at, moved.apply(list.get(at).asText()))));
    return options;
  }

  /** The tree with another release of one package. Its peers stay those of the project. */
  Capture with(Closure substitute) {
    Capture other = new Capture(this);
    TypedPackage next = substitute.root().content();
    JsonNode manifest = new Workspace(substitute).manifest();
    places.forEach(
        (installed, homes) ->
            homes.stream()
                .filter(home -> installed.name().equals(next.name()))
                .forEach(
                    home -> {
                      other.files.subMap(home + "/", home + "0").clear();
                      other.read.keySet().removeIf(path -> path.startsWith(home + "/"));
                      other.put(home, next);
                      for (Placement placed : substitute.dependencies()) {
                        String name = Workspace.installedName(placed);
                        Optional<Installed> present =
                            places.keySet().stream()
                                .filter(
                                    each ->
                                        places
                                            .getOrDefault(each, List.of())
                                            .contains(placed.directory()))
                                .findFirst();
                        if (present
                            .filter(each -> each.version().equals(placed.content().version()))
                            .isPresent()) {
                          other.put(placed.directory(), placed.content());
                        } else if (present.isEmpty()
                            || !(name.equals("@types/node")
                                || manifest
                                    .path("peerDependencies")
                                    .has(Workspace.importName(placed))
                                || manifest.path("peerDependencies").has(name))) {
                          other.put(
                              placed.directory().startsWith(substitute.root().directory() + "/")
                                  ? home
                                      + placed
                                          .directory()
                                          .substring(substitute.root().directory().length())
                                  : home + "/" + placed.directory(),
                              placed.content());
                        }
                      }
                    }));
    return other;
  }

  SourceSet sources() {
    if (sources == null) {
      List<SourceSet.Source> all =
          files.keySet().stream()
              .map(path -> new SourceSet.Source(path, file(path).hash(), file(path).reader()))
              .toList();
      sources =
          new SourceSet(
              Hashes.of(
                  all.stream().flatMap(source -> Stream.of(source.path(), source.hash())).toList()),
              home(),
              all);
    }
    return sources;
  }

  /** Some files with one more: that of a finding, by its path from the project's folder. */
  SourceSet showing(String shown, SourceSet others) {
    PackageFile file = PackageFile.of(textOf(config.folder().resolve(shown)));
    String path = home() + "/" + shown;
    return new SourceSet(
        Hashes.of(List.of(others.hash(), path, file.hash())),
        home(),
        Stream.concat(
                others.files().stream(),
                Stream.of(new SourceSet.Source(path, file.hash(), file.reader())))
            .toList());
  }

  /** In the pinned engine, under {@link Workspace#ROOT}. The caller closes it. */
  Snapshot open(Engine engine) {
    return engine.open(
        files.keySet().stream().collect(Collectors.toMap(Workspace.ROOT::concat, this::text)));
  }

  private PackageFile file(String path) {
    return read.computeIfAbsent(path, key -> requireNonNull(files.get(key), key).get());
  }

  /** Each name goes to the top once, and its other versions into the packages that get those. */
  private void layOut(List<Installed> packages) {
    Map<String, List<Installed>> byName =
        packages.stream()
            .collect(
                Collectors.groupingBy(Installed::name, LinkedHashMap::new, Collectors.toList()));
    Map<String, Installed> atTop = new LinkedHashMap<>();
    byName.forEach(
        (name, versions) ->
            atTop.put(
                name,
                versions.size() == 1
                    ? versions.get(0)
                    : seenFrom(config.folder(), versions).orElse(versions.get(0))));
    atTop.forEach(
        (name, installed) -> place(installed, Installed.MODULES + "/" + name, byName, atTop, 0));
    // What nothing asks for by name is still loaded, and needs a place.
    packages.stream()
        .filter(each -> !places.containsKey(each))
        .forEach(
            each ->
                places.put(
                    each, List.of(Installed.MODULES + "/" + each.name() + "-" + each.version())));
  }

  private void place(
      Installed installed,
      String home,
      Map<String, List<Installed>> byName,
      Map<String, Installed> inSight,
      int depth) {
    places.computeIfAbsent(installed, key -> new ArrayList<>()).add(home);
    Map<String, Installed> inside = new HashMap<>(inSight);
    List<Installed> nested =
        byName.entrySet().stream()
            .filter(
                each ->
                    each.getValue().size() > 1
                        && depth < DEEPEST_NESTING
                        && installed.asksFor(each.getKey()))
            .flatMap(each -> seenFrom(installed.folder(), each.getValue()).stream())
            .filter(wanted -> !wanted.equals(inSight.get(wanted.name())))
            .toList();
    nested.forEach(wanted -> inside.put(wanted.name(), wanted));
    nested.forEach(
        wanted ->
            place(
                wanted,
                home + "/" + Installed.MODULES + "/" + wanted.name(),
                byName,
                inside,
                depth + 1));
  }

  private static Optional<Installed> seenFrom(Path folder, List<Installed> versions) {
    return Installed.locate(folder, versions.get(0).name())
        .flatMap(real -> versions.stream().filter(each -> each.folder().equals(real)).findFirst());
  }

  private Optional<Installed> ownerOf(Path file) {
    return owners.computeIfAbsent(
        requireNonNull(file.getParent()), folder -> Installed.around(folder, config.folder()));
  }

  /** Whether it lies in a node_modules that the project itself is not in. */
  private boolean isPacked(Path path) {
    return Installed.upwards(path)
            .anyMatch(
                above -> above.endsWith(Installed.MODULES) && !config.folder().startsWith(above))
        && (ownerOf(path).isPresent() || !Files.isRegularFile(path));
  }

  private String own(Path path) {
    return OWN + top.relativize(path);
  }

  private void addManifest(Path folder) {
    if (Files.isRegularFile(folder.resolve(Installed.MANIFEST))) {
      add(folder.resolve(Installed.MANIFEST));
    }
  }

  private void add(Path path) {
    for (String place : placesOf(path)) {
      origins.put(place, path);
      files.put(place, () -> PackageFile.of(textOf(path)));
    }
  }

  static String textOf(Path path) {
    try {
      return Texts.read(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void put(String path, String text) {
    files.put(path, () -> PackageFile.of(text));
  }

  private void put(String home, TypedPackage content) {
    content
        .files()
        .forEach(
            (path, file) -> {
              if (file.hasText()) {
                files.putIfAbsent(home + "/" + path, () -> file);
              }
            });
  }
}
