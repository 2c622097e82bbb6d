package typequake.compare.project;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.SharedFiles;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.witness.Code;
import typequake.compiler.Engine;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.Snapshot;
import typequake.compiler.external.Overlay;
import typequake.model.PackageNames;
import typequake.model.SourceSet;
import typequake.model.Texts;
import typequake.model.closure.Hashes;
import typequake.model.closure.PackageFile;

/**
 * The files that a project loads, laid out as one tree without links: its own under {@code
 * project}, and packages under {@code node_modules}. The pinned engine and reproductions see this
 * tree.
 */
final class Capture {
  /** Loads every root of the project. */
  static final String ROOTS = "roots.d.ts";

  private static final String OWN = "project/";

  final ProjectConfig config;
  private final Overlay disk;
  private final Map<Path, Path> outputs;
  private final List<ObjectNode> references;
  private final Function<Path, Optional<Installed>> owners;
  private final Set<String> loaded;
  private final PackageLayout layout;
  private final NavigableMap<String, Supplier<String>> files = new TreeMap<>();
  private final Map<String, PackageFile> read = new HashMap<>();
  private final Map<Path, PackageFile> shared;
  private final Map<String, Path> origins = new HashMap<>();
  private final Set<String> ofOwner = new HashSet<>();
  private final Map<String, Boolean> namesManifest = new HashMap<>();
  private Path top;
  private @Nullable SourceSet installed;

  /**
   * Finds a place for each file. None is read yet.
   *
   * @param loaded absolute paths
   * @param outputs for each file that a referenced project emits, the path beside its source
   * @param references the options of those projects
   * @param shared the files that other captures of this disk have read
   */
  Capture(
      ProjectConfig config,
      Collection<String> loaded,
      Overlay disk,
      Map<Path, Path> outputs,
      List<ObjectNode> references,
      Map<Path, PackageFile> shared) {
    this.config = config;
    this.disk = disk;
    this.outputs = outputs;
    this.references = references;
    this.shared = shared;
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
    List<Installed> packages =
        paths.stream().flatMap(path -> ownerOf(path).stream()).distinct().toList();
    layout = new PackageLayout(packages, config.folder(), disk);
    Set<Path> folders = new HashSet<>();
    loaded.forEach(file -> add(Path.of(file)));
    addToCopies(paths, packages);
    for (Path path : paths) {
      Path limit = ownerOf(path).filter(owner -> isPacked(path)).map(Installed::folder).orElse(top);
      Installed.upwards(path)
          .skip(1)
          .takeWhile(above -> above.startsWith(limit) && folders.add(above))
          .forEach(this::addManifest);
    }
    boolean readsExports = !Build.isNode10(config.options());
    packages.stream()
        .filter(each -> !readsExports || !each.manifest().has("exports"))
        .flatMap(this::subpathsOf)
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

  Stream<String> lines(String path) {
    return files.containsKey(path) ? text(path).lines() : Stream.empty();
  }

  /** Where the project's tsconfig file would lie. */
  private String home() {
    return own(config.folder()).replaceFirst("/$", "");
  }

  /**
   * Where a file on disk lies in the tree. A workspace may be reached by its path and by its name.
   */
  List<String> placesOf(Path path) {
    List<String> places = new ArrayList<>(isPacked(path) ? List.of() : List.of(own(path)));
    ownerOf(path).ifPresent(owner -> places.addAll(layout.placesOf(owner.fileAt(path))));
    return places;
  }

  /** A file of the tree as the project's owner knows it, from the project's folder. */
  String shown(String path) {
    return origins.containsKey(path) ? shown(origins.get(path)) : path;
  }

  String shown(Path file) {
    return Host.name(config.folder().relativize(file));
  }

  /** The source from which a referenced project emits a file of the tree. */
  Optional<Path> sourceOf(String path) {
    return Stream.ofNullable(outputs.get(origins.get(path)))
        .flatMap(
            beside ->
                Stream.of("ts", "tsx", "js", "jsx")
                    .map(
                        kind ->
                            Path.of(
                                beside.toString().replaceFirst("\\.d\\.([cm]?)ts$", ".$1" + kind))))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The absolute path of a file of the tree. */
  Path originOf(String path) {
    return requireNonNull(origins.get(path), path);
  }

  /** The package that has a file of the tree, with the file's path in it. */
  Optional<Installed.File> ownerOf(String path) {
    Path real = origins.get(path);
    return layout
        .fileAt(path)
        .or(() -> real == null ? Optional.empty() : ownerOf(real).map(owner -> owner.fileAt(real)));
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
    for (ObjectNode other : references) {
      for (Map.Entry<String, JsonNode> pattern : other.path("paths").properties()) {
        ArrayNode targets = options.withObjectProperty("paths").withArrayProperty(pattern.getKey());
        pattern.getValue().forEach(targets::add);
      }
    }
    if (options.has("baseUrl")) {
      options.put("baseUrl", moved(options.path("baseUrl").asText(), root));
    }
    List<JsonNode> lists = new ArrayList<>(options.path("paths").valueStream().toList());
    Stream.of("typeRoots", "rootDirs", "types").map(options::path).forEach(lists::add);
    for (JsonNode list : lists) {
      for (int at = 0; list instanceof ArrayNode paths && at < paths.size(); at++) {
        paths.set(at, moved(paths.get(at).asText(), root));
      }
    }
    return options;
  }

  private String moved(String path, String root) {
    if (!Host.isAbsolute(path)) {
      return path;
    }
    String packed = path.substring(path.lastIndexOf("/" + Installed.MODULES) + 1);
    return root + Host.onPattern(path, at -> isPacked(at.resolve("x")) ? packed : own(at));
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
    // A sibling's other manifests may redirect the imports that led to its files.
    kept.stream()
        .flatMap(
            path ->
                layout
                    .fileAt(path)
                    .map(file -> path.substring(0, path.length() - file.path().length()))
                    .stream())
        .distinct()
        .flatMap(folder -> files.subMap(folder, folder + Character.MAX_VALUE).keySet().stream())
        .filter(path -> path.endsWith("/" + Installed.MANIFEST))
        .forEach(manifests::add);
    Map<String, PackageFile> all = new TreeMap<>();
    manifests.stream()
        .filter(this::isPrivate)
        .forEach(path -> all.put(path, PackageFile.of(Redaction.of(path, text(path), false))));
    kept.stream().filter(this::isPrivate).forEach(path -> all.put(path, file(path)));
    scripts.stream()
        .filter(path -> isPrivate(path) || !files.containsKey(path))
        .forEach(path -> all.putIfAbsent(path, Workspace.LEFT_OUT));
    if (installed == null) {
      Map<String, PackageFile> open = new TreeMap<>();
      files.keySet().stream()
          .filter(path -> !isPrivate(path))
          .forEach(path -> open.put(path, file(path)));
      installed = setOf(open, null);
    }
    all.put(
        ROOTS, PackageFile.of(roots.stream().map(Capture::loading).sorted().collect(joining())));
    return setOf(all, installed);
  }

  /** The line that brings a file of the tree into a program. */
  static String loading(String file) {
    return file.endsWith(".json")
        ? "import " + Code.quote("./" + file) + ";\n"
        : "/// <reference path=" + Code.quote(file) + " />\n";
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
                    .filter(each -> !each.path().endsWith(".json"))
                    .anyMatch(each -> each.text().get().contains(Installed.MANIFEST)));
    for (SourceSet.Source each : others.files()) {
      all.put(
          each.path(),
          each.path().endsWith(".json")
              ? PackageFile.of(Redaction.of(each.path(), each.text().get(), mayImportManifest))
              : new PackageFile(each.hash(), 0, each.text()));
    }
    all.put(home() + "/" + shown, PackageFile.of(text));
    return setOf(all, null);
  }

  private SourceSet setOf(Map<String, PackageFile> all, @Nullable SourceSet base) {
    List<String> parts = new ArrayList<>(base == null ? List.of() : List.of(base.hash()));
    List<SourceSet.Source> sources = new ArrayList<>();
    all.forEach(
        (path, file) -> {
          Collections.addAll(parts, path, file.hash());
          sources.add(new SourceSet.Source(path, file.hash(), file.reader()));
        });
    return new SourceSet(Hashes.of(parts), home(), sources, base);
  }

  /** In the pinned engine, under {@link Workspace#ROOT}. The caller closes it. */
  Snapshot open(Engine engine) {
    Map<String, Map<String, PackageFile>> byPackage = new TreeMap<>();
    Map<String, PackageFile> all = new HashMap<>();
    for (String path : files.keySet()) {
      all.put(Workspace.ROOT + path, file(path));
      if (!isPrivate(path) && path.startsWith(Installed.MODULES)) {
        byPackage
            .computeIfAbsent(
                PackageNames.packageIn(path.substring(Installed.MODULES.length() + 1)),
                key -> new TreeMap<>())
            .put(Workspace.ROOT + path, file(path));
      }
    }
    return SharedFiles.open(all, byPackage.values(), engine);
  }

  private PackageFile file(String path) {
    Function<Object, PackageFile> reading =
        key -> PackageFile.of(requireNonNull(files.get(path), path).get());
    // Only the text of a JSON file depends on the project.
    return path.endsWith(".json")
        ? read.computeIfAbsent(path, reading)
        : shared.computeIfAbsent(originOf(path), reading);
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
            ? "_" + Host.name(way).substring(way.getName(0).toString().length())
            : Host.name(way));
  }

  /**
   * A compiler reads only one copy of a release, and in a part of the project that may be another.
   */
  private void addToCopies(List<Path> paths, List<Installed> packages) {
    Map<String, List<Installed>> releases =
        packages.stream()
            .filter(each -> Installed.isPacked(each.folder(), config.folder()))
            .collect(groupingBy(Installed::release));
    for (Path path : paths) {
      ownerOf(path)
          .ifPresent(
              owner ->
                  releases.getOrDefault(owner.release(), List.of()).stream()
                      .filter(copy -> !copy.equals(owner))
                      .map(copy -> copy.folder().resolve(owner.folder().relativize(path)))
                      .filter(twin -> Files.isRegularFile(disk.at(twin)))
                      .forEach(this::add));
    }
  }

  /** Where `exports` do not count, a manifest in one of these folders may redirect an import. */
  private Stream<Path> subpathsOf(Installed owner) {
    return Stream.concat(
            Stream.ofNullable(disk.at(owner.folder()).toFile().list()).flatMap(Stream::of),
            owner
                .manifest()
                .path("exports")
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> key.matches("\\.(/\\w[\\w.-]*)+")))
        .map(name -> owner.folder().resolve(name).normalize());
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
    boolean isImported = loaded.contains(Host.name(path));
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
    Path rootDir = Build.rootDir(config);
    text = manifest + "\n";
    for (Path output : Build.outputFolders(config).toList()) {
      if (config.folder().startsWith(folder) && !Installed.holdsAny(output, loaded)) {
        String target = "\"./" + Host.name(folder.relativize(output)) + "/";
        String sources = rootDir.equals(folder) ? "" : Host.name(folder.relativize(rootDir)) + "/";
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
