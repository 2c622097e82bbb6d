package typequake.compare.project;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.witness.Code;
import typequake.compiler.Engine;
import typequake.compiler.ProjectConfig;
import typequake.compiler.Snapshot;
import typequake.compiler.external.Overlay;
import typequake.model.SourceSet;
import typequake.model.Texts;
import typequake.model.closure.Hashes;
import typequake.model.closure.PackageFile;

/**
 * The files that a project loads, laid out as one tree without links: its own under {@code
 * project}, and packages under {@code node_modules}. The pinned engine and reproductions see this
 * tree.
 */
public final class Capture {
  /** Loads every root of the project. */
  public static final String ROOTS = "roots.d.ts";

  private static final String OWN = "project/";

  private final ProjectConfig config;
  private final Overlay disk;
  private final Map<Path, Path> outputs;
  private final List<ObjectNode> references;
  private final Function<Path, Optional<Installed>> owners;
  private final Set<String> loaded;
  private final Map<Installed, List<String>> places = new LinkedHashMap<>();
  private final NavigableMap<String, Supplier<String>> files = new TreeMap<>();
  private final Map<String, PackageFile> read = new HashMap<>();
  private final Map<String, Path> origins = new HashMap<>();
  private final Set<String> ofOwner = new HashSet<>();
  private final Map<String, Boolean> namesManifest = new HashMap<>();
  private Path top;

  /** Takes the absolute paths of the loaded files. */
  Capture(ProjectConfig config, Collection<String> loaded) {
    this(config, loaded, new Overlay(), Map.of(), List.of());
  }

  /**
   * The same in an overlay.
   *
   * @param outputs for each file that a referenced project emits, the path beside its source
   * @param references the options of those projects
   */
  Capture(
      ProjectConfig config,
      Collection<String> loaded,
      Overlay disk,
      Map<Path, Path> outputs,
      List<ObjectNode> references) {
    this.config = config;
    this.disk = disk;
    this.outputs = outputs;
    this.references = references;
    this.loaded = Set.copyOf(loaded);
    owners = Installed.finder(loaded, config.folder(), disk);
    top = config.folder();
    List<Path> paths =
        loaded.stream()
            .map(Path::of)
            .flatMap(path -> Stream.concat(Stream.of(path), Stream.ofNullable(outputs.get(path))))
            .toList();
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
    loaded.forEach(file -> add(Path.of(file)));
    for (Path path : paths) {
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
                Stream.of(requireNonNullElse(disk.at(each.folder()).toFile().list(), new String[0]))
                    .map(each.folder()::resolve))
        .forEach(this::addManifest);
    files.put("package.json", () -> "{ \"private\": true }\n");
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

  /** Whether a file of the tree is the project's or a workspace's, and not installed. */
  boolean isPrivate(String path) {
    return ofOwner.contains(path);
  }

  /** Whether a referenced project emits this file of the tree. */
  boolean isOutput(String path) {
    return outputs.containsKey(origins.get(path));
  }

  /** All places of the file at this one. */
  List<String> copiesOf(String path) {
    Path origin = requireNonNull(origins.get(path));
    // A relative import names the source of a referenced project, and one by name its output.
    return Stream.concat(Stream.of(origin), Stream.ofNullable(outputs.get(origin)))
        .flatMap(each -> placesOf(each).stream())
        .toList();
  }

  /** Options whose paths lead into the tree, which lies at {@code root}. */
  ObjectNode options(ObjectNode absolute, String root) {
    ObjectNode options = absolute.deepCopy();
    // The declarations of a referenced project keep the imports that its own `paths` resolve.
    references.forEach(
        other ->
            other
                .path("paths")
                .forEachEntry(
                    (pattern, targets) ->
                        targets.forEach(
                            options.withObjectProperty("paths").withArrayProperty(pattern)::add)));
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

  /**
   * The installed packages, and some of the private files with the manifests that bear on them.
   *
   * @param roots what {@link #ROOTS} is to load
   * @param scripts where an empty script has to lie
   */
  SourceSet sources(Set<String> kept, Collection<String> roots, List<String> scripts) {
    Set<String> manifests = new HashSet<>();
    for (String path : kept) {
      boolean isNearest = true;
      for (int end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) {
        String folder = path.substring(0, end + 1);
        if (files.containsKey(folder + Installed.MANIFEST)
            && (isNearest || !(home() + "/").startsWith(folder))) {
          manifests.add(folder + Installed.MANIFEST);
          isNearest = false;
        }
      }
    }
    Map<String, PackageFile> all = new TreeMap<>();
    files.keySet().stream()
        .filter(path -> !isPrivate(path) || kept.contains(path) || manifests.contains(path))
        .forEach(
            path ->
                all.put(
                    path,
                    manifests.contains(path) && !kept.contains(path) && isPrivate(path)
                        ? PackageFile.of(Redaction.of(path, text(path), false))
                        : file(path)));
    scripts.forEach(path -> all.putIfAbsent(path, Workspace.LEFT_OUT));
    all.put(
        ROOTS,
        PackageFile.of(
            roots.stream()
                .map(
                    root ->
                        root.endsWith(".json")
                            ? "import " + Code.quote("./" + root) + ";\n"
                            : "/// <reference path=" + Code.quote(root) + " />\n")
                .sorted()
                .collect(Collectors.joining())));
    return setOf(all);
  }

  /**
   * The files of a dependency's finding, with the text to show at a path from the project's folder.
   */
  SourceSet showing(String shown, String text, SourceSet others) {
    Map<String, PackageFile> all = new TreeMap<>();
    boolean mayImportManifest =
        namesManifest.computeIfAbsent(
            others.hash(),
            key ->
                others.files().stream()
                    .anyMatch(
                        each ->
                            !each.path().endsWith(".json")
                                && each.text().get().contains(Installed.MANIFEST)));
    for (SourceSet.Source each : others.files()) {
      all.put(
          each.path(),
          each.path().endsWith(".json")
              ? PackageFile.of(Redaction.of(each.path(), each.text().get(), mayImportManifest))
              : new PackageFile(each.hash(), 0, each.text()));
    }
    all.put(home() + "/" + shown, PackageFile.of(text));
    return setOf(all);
  }

  private SourceSet setOf(Map<String, PackageFile> all) {
    List<String> parts = new ArrayList<>();
    List<SourceSet.Source> sources = new ArrayList<>();
    all.forEach(
        (path, file) -> {
          Collections.addAll(parts, path, file.hash());
          sources.add(new SourceSet.Source(path, file.hash(), file.reader()));
        });
    return new SourceSet(Hashes.of(parts), home(), sources);
  }

  /** In the pinned engine, under {@link Workspace#ROOT}. The caller closes it. */
  Snapshot open(Engine engine) {
    return engine.open(
        files.keySet().stream().collect(Collectors.toMap(Workspace.ROOT::concat, this::text)));
  }

  private PackageFile file(String path) {
    return read.computeIfAbsent(
        path, key -> PackageFile.of(requireNonNull(files.get(key), key).get()));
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
    // pnpm keeps an alias under its real name, and only links it under the other.
    Installed.rangesAbove(config.folder())
        .flatMap(JsonNode::propertyStream)
        .map(Map.Entry::getKey)
        .filter(name -> !atTop.containsKey(name))
        .distinct()
        .forEach(
            name ->
                Installed.locate(config.folder(), name, disk)
                    .flatMap(
                        real ->
                            packages.stream()
                                .filter(each -> each.folder().equals(real))
                                .findFirst())
                    .ifPresent(
                        aliased ->
                            place(aliased, Installed.MODULES + "/" + name, byName, atTop, 0)));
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
            .filter(each -> each.getValue().size() > 1 && installed.asksFor(each.getKey()))
            .flatMap(each -> seenFrom(installed.folder(), each.getValue()).stream())
            .filter(
                wanted ->
                    !wanted.equals(inSight.get(wanted.name()))
                        && Budget.NESTED_VERSIONS.allows(depth + 1))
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

  private Optional<Installed> seenFrom(Path folder, List<Installed> versions) {
    return Installed.locate(folder, versions.get(0).name(), disk)
        .flatMap(real -> versions.stream().filter(each -> each.folder().equals(real)).findFirst());
  }

  private Optional<Installed> ownerOf(Path file) {
    return owners.apply(file);
  }

  /** A stray file in a node_modules belongs to no package. */
  private boolean isPacked(Path path) {
    return Installed.isPacked(path, config.folder())
        && (ownerOf(path).isPresent() || !Files.isRegularFile(disk.at(path)));
  }

  /** From the root of the disk, the way to the project would spell its absolute path. */
  private String own(Path path) {
    Path way = top.relativize(path);
    return OWN
        + (top.getParent() == null && way.startsWith(config.folder().getName(0))
            ? "_" + way.toString().substring(way.getName(0).toString().length())
            : way);
  }

  private void addManifest(Path folder) {
    if (Files.isRegularFile(disk.at(folder.resolve(Installed.MANIFEST)))) {
      add(folder.resolve(Installed.MANIFEST));
    }
  }

  private void add(Path path) {
    String first = placesOf(path).get(0);
    origins.put(first, path);
    for (String place : copiesOf(first)) {
      origins.put(place, path);
      files.put(place, () -> redacted(path, place));
      if (!isPacked(path)) {
        ofOwner.add(place);
      }
    }
  }

  private String redacted(Path path, String place) {
    boolean isImported = loaded.contains(path.toString());
    String text = Redaction.of(place, textOf(disk.at(path)), isImported);
    if (!place.startsWith(OWN)
        || !path.endsWith(Installed.MANIFEST)
        || !(Redaction.parse(text) instanceof ObjectNode manifest)) {
      return text;
    }
    // Outside node_modules, a name counts only for imports of the package itself.
    if (!isImported) {
      manifest.remove(manifest.has("exports") ? List.of("version") : List.of("name", "version"));
    }
    // In the tree no outDir leads such imports back to the sources, so the manifest does.
    Path folder = requireNonNull(path.getParent());
    Path rootDir = Path.of(config.options().path("rootDir").asText(config.folder().toString()));
    text = manifest + "\n";
    for (Path output : Build.outputFolders(config).toList()) {
      if (config.folder().startsWith(folder)
          && loaded.stream().noneMatch(file -> file.startsWith(output + "/"))) {
        String target = "\"./" + folder.relativize(output) + "/";
        String sources = rootDir.equals(folder) ? "" : folder.relativize(rootDir) + "/";
        text =
            text.replaceAll("(" + Pattern.quote(target) + "[^\"]*)\\.d(\\.[cm]?)ts\"", "$1$2js\"")
                .replace(target, "\"./" + sources);
      }
    }
    return text;
  }

  static String textOf(Path path) {
    try {
      return Texts.read(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
