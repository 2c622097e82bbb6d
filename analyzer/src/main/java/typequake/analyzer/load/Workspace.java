package typequake.analyzer.load;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.Snapshot;
import typequake.compiler.syntax.Node;
import typequake.model.Gap;
import typequake.model.PackageNames;
import typequake.model.SourceSet;
import typequake.model.closure.Closure;
import typequake.model.closure.FileSet;
import typequake.model.closure.Hashes;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** A closure as the compiler sees it: one folder with a {@code node_modules}. */
public final class Workspace {
  /** Where consumers stand. */
  public static final String ROOT = "/w/";

  /** Stands for a JavaScript file, of which only the name is known. */
  public static final PackageFile LEFT_OUT = PackageFile.of("/* The code is left out. */\n");

  private static final String MODULES = "node_modules/";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Closure closure;
  private final String packagePrefix;
  private final Map<String, PackageFile> files = new HashMap<>();

  /** The library of an {@code @types} package, without any types of its own. */
  private final Map<String, PackageFile> libraryFiles = new HashMap<>();

  private final Map<String, String> scripts;
  private final Map<String, String> readme;
  private final Map<String, JsonNode> manifests = new ConcurrentHashMap<>();
  private final Map<String, PackageFile> quotedFiles = new ConcurrentHashMap<>();
  private @Nullable Set<String> untypedScripts;

  public Workspace(Closure closure) {
    this.closure = closure;
    packagePrefix = ROOT + closure.root().directory() + "/";
    for (Placement placed : closure.placements()) {
      placed
          .content()
          .files()
          .forEach((path, file) -> files.put(ROOT + placed.directory() + "/" + path, file));
    }
    Map<String, PackageFile> manifests = new HashMap<>();
    TypedPackage library = closure.companions().library();
    if (library != null) {
      String folder = scriptFolder();
      for (Map.Entry<String, PackageFile> each : library.files().entrySet()) {
        String path = folder + each.getKey();
        if (EntryFinder.isScript(path) || path.endsWith(".json")) {
          libraryFiles.put(path, each.getValue());
        }
        if (path.endsWith("/package.json")) {
          manifests.put(each.getKey(), each.getValue());
        }
      }
    }
    scripts = new LazyTexts(scriptFolder(), closure.companions().scripts(), FileSet.of(manifests));
    readme = new LazyTexts(scriptFolder(), closure.companions().readme());
  }

  /** All that a project has installed, as if it were one package. */
  static Workspace ofInstalled(SourceSet tree) {
    Map<String, PackageFile> all = new HashMap<>(Map.of("package.json", PackageFile.of("{}\n")));
    for (SourceSet.Source file : tree.files()) {
      if (file.path().startsWith(MODULES)) {
        all.put(
            file.path().substring(MODULES.length()), new PackageFile(file.hash(), 0, file.text()));
      }
    }
    Placement root = new Placement("node_modules", new TypedPackage("", "", all));
    return new Workspace(new Closure(root, List.of(), List.of(), List.of()));
  }

  public TypedPackage root() {
    return closure.root().content();
  }

  /** The name under which a consumer imports the package: {@code a} for {@code @types/a}. */
  public String importName() {
    return importName(closure.root());
  }

  public static String importName(Placement placed) {
    return PackageNames.library(installedName(placed));
  }

  /** The name or the specifier at an error, without quotes. */
  String nameAt(Diagnostic error) {
    return text(error.file()).substring(error.start(), error.end()).replaceAll("[\"']", "");
  }

  public Closure closure() {
    return closure;
  }

  /** Whether its dependencies are worked out by the publisher of {@code @types}. */
  public boolean isFromTypes() {
    return PackageNames.isTypes(root().name());
  }

  /** The packages that come with this one, with those that its dependencies bring. */
  public Set<String> installedForUsers() {
    Set<String> names = new HashSet<>();
    Deque<Placement> open = new ArrayDeque<>(List.of(closure.root()));
    for (Placement next = open.poll(); next != null; next = open.poll()) {
      JsonNode manifest = manifest(next);
      for (String name :
          Stream.of("dependencies", "peerDependencies", "optionalDependencies")
              .flatMap(field -> manifest.path(field).properties().stream())
              .map(Map.Entry::getKey)
              .toList()) {
        if (names.add(name)) {
          closure.dependencies().stream()
              .filter(placed -> installedName(placed).equals(name))
              .forEach(open::add);
        }
      }
    }
    return names;
  }

  /** Whether users have such types anyway: those of Node, or of a peer. */
  public boolean isBroughtByUsers(String name) {
    return name.equals(PackageNames.NODE_TYPES)
        || manifest().path("peerDependencies").properties().stream()
            .anyMatch(peer -> PackageNames.twin(peer.getKey()).equals(name));
  }

  /** The closure without the dev dependencies that only the package's authors have. */
  public Closure closureOfUsers() {
    Set<String> installed = installedForUsers();
    JsonNode development = manifest().path("devDependencies");
    return closureWithout(
        name -> development.has(name) && !installed.contains(name) && !isBroughtByUsers(name));
  }

  /** The closure without the dependencies that are installed under some names. */
  public Closure closureWithout(Predicate<String> names) {
    return new Closure(
        closure.root(),
        closure.dependencies().stream()
            .filter(placed -> !names.test(installedName(placed)))
            .toList(),
        closure.edges(),
        List.of(),
        closure.companions());
  }

  /** An alias makes it differ from the package's own name. */
  public static String installedName(Placement placed) {
    return placed.directory().substring(placed.directory().lastIndexOf(MODULES) + MODULES.length());
  }

  /** The innermost package around a file. */
  public Optional<Placement> ownerOf(String path) {
    return closure.placements().stream()
        .filter(placed -> path.startsWith(ROOT + placed.directory() + "/"))
        .max(Comparator.comparingInt(placed -> placed.directory().length()));
  }

  public JsonNode manifest() {
    return manifest(closure.root());
  }

  public JsonNode manifest(Placement placed) {
    return manifestIn(ROOT + placed.directory());
  }

  /** The package.json of a folder. All callers share it, so none may change it. */
  public JsonNode manifestIn(String folder) {
    return manifests.computeIfAbsent(
        folder,
        key -> {
          try {
            return JSON.readTree(text(folder + "/package.json"));
          } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  public Snapshot open(Engine engine, CompilerOptions settings) {
    return SharedFiles.open(closure, files, settings, engine);
  }

  /** The text of a declaration, a manifest, a script or the README. Empty if it is unreadable. */
  public String text(String path) {
    String text =
        EntryFinder.isScript(path) ? scripts.get(path) : isReadme(path) ? readme.get(path) : null;
    return text != null ? text : requireNonNull(named(path), path).text();
  }

  /** Whether there is such a file, readable or not. */
  public boolean has(String path) {
    return files.containsKey(path) || libraryFiles.containsKey(path) || isReadme(path);
  }

  /** The library of an {@code @types} package, where users install it. No snapshot has it. */
  public Optional<Placement> library() {
    return Optional.ofNullable(closure.companions().library())
        .map(content -> new Placement(MODULES + importName(), content));
  }

  /** Whether the library is of another minor version than the one that these types describe. */
  public boolean isLibraryInexact() {
    return library()
        .filter(library -> !minorOf(library.content()).equals(minorOf(root())))
        .isPresent();
  }

  private static List<String> minorOf(TypedPackage content) {
    return Stream.of(content.version().split("[.]", 3)).limit(2).toList();
  }

  /** Where the scripts lie, with a final slash: the library's folder, or else the package's. */
  public String scriptFolder() {
    return library().map(library -> ROOT + library.directory() + "/").orElse(packagePrefix);
  }

  /**
   * The readable scripts behind the package, and a library's manifests, by absolute path. The
   * snapshot lacks their text. It has those that no entry leads to as well, and reads each value
   * anew, so take only what you need.
   */
  public Map<String, String> scripts() {
    return scripts;
  }

  /** The path of the README, if it is kept. For an {@code @types} package it is the library's. */
  public Optional<String> readme() {
    return readme.keySet().stream().findFirst();
  }

  private boolean isReadme(String path) {
    return path.toLowerCase(Locale.ROOT).matches(".*\\.(md|markdown)") && readme.containsKey(path);
  }

  private @Nullable PackageFile named(String path) {
    return files.getOrDefault(path, libraryFiles.get(path));
  }

  /** Whether only the file's name was kept. */
  boolean lacksText(String path) {
    return files.containsKey(path) && !files.get(path).hasText();
  }

  public boolean hasNodeTypes() {
    return has(ROOT + MODULES + "@types/node/package.json");
  }

  /** Whether the file is the package's, and not that of a dependency nested in it. */
  public boolean owns(String path) {
    return path.startsWith(packagePrefix) && root().files().containsKey(relative(path));
  }

  /** From the package's root. A path outside that stays as it is. */
  public String relative(String path) {
    return path.startsWith(packagePrefix) ? path.substring(packagePrefix.length()) : path;
  }

  public String absolute(String relativePath) {
    return packagePrefix + relativePath;
  }

  /** A path for messages: from the package's root, or else from the project's. */
  public String display(String path) {
    return owns(path) ? relative(path) : portable(path);
  }

  /** The gap with the place of a node, if that is in the closure. */
  public Gap placed(Gap gap, @Nullable Node node) {
    return node == null || !has(node.file().path())
        ? gap
        : gap.at(display(node.file().path()), node.file().line(node.start()));
  }

  /** Compiler text without the folder that exists only inside the engine. */
  public static String portable(String text) {
    return text.replace(ROOT + MODULES, MODULES);
  }

  /**
   * The JavaScript files that a manifest names, and that have no declarations beside them. A
   * compiler never reads them, but says "has no types" where it would else say "not found".
   */
  public Set<String> untypedScripts() {
    if (untypedScripts == null) {
      Set<String> found = new TreeSet<>();
      for (Placement placed : closure.placements()) {
        List<String> targets = new ArrayList<>(List.of("index"));
        Stream.of("main", "exports")
            .forEach(field -> EntryFinder.addTargets(manifest(placed).path(field), targets));
        targets.stream()
            .flatMap(
                target ->
                    Stream.of("", ".js", "/index.js")
                        .map(ending -> ROOT + placed.directory() + "/" + target + ending))
            .filter(
                path ->
                    has(path)
                        && EntryFinder.isScript(path)
                        && !has(EntryFinder.asDeclaration(path)))
            .forEach(found::add);
      }
      untypedScripts = found;
    }
    return untypedScripts;
  }

  /** The script that an import without types leads to. No program lists it, but its error does. */
  public List<String> scriptsNamedIn(Diagnostic error) {
    return files.keySet().stream()
        .filter(path -> EntryFinder.isScript(path) && error.text().contains("'" + path + "'"))
        .toList();
  }

  /** A library's tarball will not do if it has types, which would hide those of {@code @types}. */
  private @Nullable String publisherOf(String path) {
    Optional<Placement> owner =
        files.containsKey(path) || !path.startsWith(scriptFolder()) || library().isEmpty()
            ? ownerOf(path)
            : library()
                .filter(
                    placed ->
                        placed.content().files().keySet().stream()
                            .noneMatch(EntryFinder::isDeclaration));
    return owner.map(placed -> placed.content().published()).orElse(null);
  }

  /** These files, with all that decides how they resolve. */
  public SourceSet sources(Collection<String> paths) {
    return sources(paths, List.of());
  }

  /** The same with some scripts or the README, whose text is otherwise left out. */
  public SourceSet sources(Collection<String> paths, Collection<String> quoted) {
    Set<String> needed = new TreeSet<>(paths);
    files.keySet().stream().filter(path -> path.endsWith("/package.json")).forEach(needed::add);
    needed.addAll(untypedScripts());
    needed.addAll(quoted);
    if (quoted.stream().anyMatch(libraryFiles::containsKey)) {
      libraryFiles.keySet().stream()
          .filter(path -> path.endsWith("/package.json"))
          .forEach(needed::add);
    }
    List<SourceSet.Source> sources = new ArrayList<>();
    List<String> parts = new ArrayList<>(List.of(closure.root().directory()));
    for (String path : needed) {
      PackageFile file =
          quoted.contains(path) && (isReadme(path) || scripts.containsKey(path))
              ? quotedFiles.computeIfAbsent(path, key -> PackageFile.of(text(key)))
              : has(path) && EntryFinder.isScript(path) ? LEFT_OUT : named(path);
      if (file != null && file.hasText()) {
        sources.add(
            new SourceSet.Source(
                path.substring(ROOT.length()), file.hash(), file.reader(), publisherOf(path)));
        Collections.addAll(parts, path, file.hash());
      }
    }
    return new SourceSet(Hashes.of(parts), closure.root().directory(), sources);
  }
}
