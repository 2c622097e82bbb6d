package typequake.analyzer.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Snapshot;
import typequake.model.Gap;

/** Lists the names that a package may offer, and lets the compiler say where each leads. */
public final class EntryFinder {
  private static final Map<String, String> SCRIPT_ENDINGS =
      Map.of(".d.ts", ".js", ".d.mts", ".mjs", ".d.cts", ".cjs");

  private final Workspace workspace;
  private final JsonNode manifest;
  private final Set<String> files;
  private final Map<String, Gap> missingTypes = new LinkedHashMap<>();

  public EntryFinder(Workspace workspace) {
    this.workspace = workspace;
    manifest = workspace.manifest();
    files = workspace.root().files().keySet();
  }

  /** The root entries first; no file is listed twice. */
  public List<Entry> find(Snapshot snapshot, CompilerOptions settings) {
    List<String> written = writtenSubpaths();
    Set<String> matched = new TreeSet<>();
    JsonNode exports = manifest.path("exports");
    if (exports.isMissingNode() || exports.isNull()) {
      addDeepFiles(matched);
    } else {
      addPatterns(exports, matched);
    }
    List<String> subpaths = Stream.concat(written.stream(), matched.stream()).distinct().toList();
    List<String> specifiers = subpaths.stream().map(this::specifier).toList();
    Map<String, String> imported =
        snapshot.resolveModules(
            specifiers, Workspace.ROOT, Snapshot.Mode.IMPORT, settings.forEngine());
    Map<String, String> required =
        snapshot.resolveModules(
            specifiers, Workspace.ROOT, Snapshot.Mode.REQUIRE, settings.forEngine());
    boolean hasDeclarations = files.stream().anyMatch(EntryFinder::isDeclaration);
    Map<String, Entry> byFile = new LinkedHashMap<>();
    for (String subpath : subpaths) {
      String specifier = specifier(subpath);
      String byImport = imported.getOrDefault(specifier, "");
      String byRequire = required.getOrDefault(specifier, "");
      boolean takesSources = written.contains(subpath) || !hasDeclarations;
      if (written.contains(subpath)) {
        noteMissing(subpath, isSource(byImport), isSource(byRequire));
      }
      for (String file : List.of(byImport, byRequire)) {
        if (workspace.owns(file) && (isDeclaration(file) || (takesSources && isSource(file)))) {
          byFile.putIfAbsent(
              file,
              new Entry(subpath, specifier, file, file.equals(byImport), file.equals(byRequire)));
        }
      }
    }
    return List.copyOf(byFile.values());
  }

  /** The declaration file that the manifest promises for the root, if the package lacks it. */
  public Optional<String> missingRootTypes() {
    JsonNode exports = manifest.path("exports");
    List<String> promised = new ArrayList<>();
    addTargets(hasSubpaths(exports) ? exports.path(".") : exports, promised);
    promised.removeIf(target -> !isDeclaration(target));
    addTargets(manifest.path("types"), promised);
    addTargets(manifest.path("typings"), promised);
    return promised.stream()
        .map(path -> path.replaceFirst("/+$", ""))
        .filter(
            path ->
                !path.isEmpty()
                    && !path.equals(".")
                    && Stream.of("", ".d.ts", "/index.d.ts")
                        .noneMatch(ending -> files.contains(path + ending)))
        .findFirst();
  }

  Gap absenceAsGap() {
    return files.stream().anyMatch(EntryFinder::isDeclaration)
        ? Gap.of(
            Gap.Kind.HIDDEN_TYPES,
            "it has declaration files, but its package.json lets no import reach them")
        : Gap.of(Gap.Kind.NO_TYPES, "it declares no types");
  }

  /** After {@link #find}: the entry points that have no types for want of a promised file. */
  Map<String, Gap> missingTypes() {
    return missingTypes;
  }

  Gap missing(String file) {
    return Gap.of(
            Gap.Kind.MISSING_FILE,
            file + (isBuilt() ? " is missing from what is published" : " is missing: build first"))
        .at(file, 0);
  }

  /** Whether any script or declaration that the manifest names is there. */
  boolean isBuilt() {
    List<String> targets = new ArrayList<>();
    Stream.of("main", "module", "types", "typings", "exports")
        .forEach(field -> addTargets(manifest.path(field), targets));
    return targets.stream()
        .flatMap(target -> Stream.of("", ".js", "/index.js").map(target::concat))
        .anyMatch(path -> files.contains(path) && (isScript(path) || isDeclaration(path)));
  }

  /** The root, and the subpaths that {@code exports} spells out. */
  public List<String> writtenSubpaths() {
    return Stream.concat(
            Stream.of("."),
            manifest.path("exports").properties().stream()
                .map(Map.Entry::getKey)
                .filter(key -> key.startsWith("./") && !key.contains("*")))
        .toList();
  }

  /** The declaration file that the manifest promises for a subpath, if the package lacks it. */
  Optional<String> missingFor(String subpath, Snapshot.Mode mode) {
    JsonNode exports = manifest.path("exports");
    if (!exports.isMissingNode() && !exports.isNull()) {
      return promised(
          hasSubpaths(exports) ? exports.path(subpath) : exports,
          mode.name().toLowerCase(Locale.ROOT));
    }
    return missingRootTypes();
  }

  private void noteMissing(String subpath, boolean isImported, boolean isRequired) {
    Optional<String> forImport =
        isImported ? Optional.empty() : missingFor(subpath, Snapshot.Mode.IMPORT);
    Optional<String> forRequire =
        isRequired ? Optional.empty() : missingFor(subpath, Snapshot.Mode.REQUIRE);
    if (forImport.isPresent() || forRequire.isPresent()) {
      String which = isImported ? " for require" : isRequired ? " for import" : "";
      missingTypes.put(
          specifier(subpath) + which, missing(forImport.or(() -> forRequire).orElseThrow()));
    }
  }

  /** A declaration file that these conditions name for Node, and that the package lacks. */
  private Optional<String> promised(JsonNode conditions, String mode) {
    if (conditions.isTextual()) {
      List<String> target = new ArrayList<>();
      addTargets(conditions, target);
      return target.stream()
          .filter(path -> isDeclaration(path) && !files.contains(path))
          .findFirst();
    }
    Stream<JsonNode> taken =
        conditions.isArray()
            ? conditions.valueStream()
            : Stream.of("types", "node", mode, "default")
                .map(conditions::get)
                .filter(Objects::nonNull);
    return taken.flatMap(nested -> promised(nested, mode).stream()).findFirst();
  }

  /** What the declaration files of an ES module and of its CommonJS twin have in common. */
  public static String twinStem(String file) {
    return file.contains(".d.") ? file.substring(0, file.lastIndexOf(".d.")) : file;
  }

  public static boolean isDeclaration(String path) {
    return SCRIPT_ENDINGS.keySet().stream().anyMatch(path::endsWith);
  }

  static boolean isSource(String path) {
    return Stream.of(".ts", ".mts", ".cts", ".tsx").anyMatch(path::endsWith);
  }

  static boolean isScript(String path) {
    return SCRIPT_ENDINGS.values().stream().anyMatch(path::endsWith);
  }

  /** The declaration file that would stand beside a script. */
  static String asDeclaration(String script) {
    int dot = script.lastIndexOf('.');
    return script.substring(0, dot) + ".d" + script.substring(dot, script.length() - 2) + "ts";
  }

  public String specifier(String subpath) {
    return workspace.importName() + subpath.substring(1);
  }

  private void addDeepFiles(Set<String> subpaths) {
    List<String> copies = new ArrayList<>();
    for (JsonNode mapping : manifest.path("typesVersions")) {
      for (Map.Entry<String, JsonNode> alias : mapping.properties()) {
        List<String> targets = new ArrayList<>();
        addTargets(alias.getValue(), targets);
        targets.forEach(target -> addMatches("./" + alias.getKey(), target, subpaths, true));
        targets.stream()
            .map(EntryFinder::folderOfCopies)
            .filter(folder -> !folder.isEmpty())
            .forEach(copies::add);
      }
    }
    // A copy counts only under the name that redirects this compiler to it.
    files.stream()
        .filter(file -> isDeclaration(file) && copies.stream().noneMatch(file::startsWith))
        .forEach(file -> subpaths.add("./" + asScript(file)));
  }

  private static String folderOfCopies(String target) {
    return target.contains("*") ? target.substring(0, target.indexOf('*')) : target;
  }

  private void addPatterns(JsonNode exports, Set<String> matched) {
    if (!hasSubpaths(exports)) {
      return;
    }
    for (Map.Entry<String, JsonNode> export : exports.properties()) {
      if (export.getKey().contains("*")) {
        List<String> targets = new ArrayList<>();
        addTargets(export.getValue(), targets);
        targets.forEach(target -> addMatches(export.getKey(), target, matched, false));
      }
    }
  }

  private void addMatches(
      String pattern, String target, Set<String> subpaths, boolean declarationsOnly) {
    int star = target.indexOf('*');
    if (star < 0) {
      subpaths.add(pattern.replace("*", "index"));
      return;
    }
    String prefix = target.substring(0, star);
    for (String file : files) {
      if (file.startsWith(prefix) && (declarationsOnly ? isDeclaration(file) : isSource(file))) {
        for (String name : List.of(asScript(file), file)) {
          String filling = filling(target, name.substring(Math.min(star, name.length())), name);
          if (filling != null) {
            subpaths.add(pattern.replace("*", filling));
            break;
          }
        }
      }
    }
  }

  /** What every star of the target must stand for to give this name. */
  private static @Nullable String filling(String target, String fromStar, String name) {
    int stars = target.length() - target.replace("*", "").length();
    int length = (name.length() - (target.length() - stars)) / stars;
    if (length <= 0 || length > fromStar.length()) {
      return null;
    }
    String filling = fromStar.substring(0, length);
    return target.replace("*", filling).equals(name) ? filling : null;
  }

  private static String asScript(String file) {
    for (Map.Entry<String, String> ending : SCRIPT_ENDINGS.entrySet()) {
      if (file.endsWith(ending.getKey())) {
        return file.substring(0, file.length() - ending.getKey().length()) + ending.getValue();
      }
    }
    return file.endsWith("ts") ? file.substring(0, file.length() - 2) + "js" : file;
  }

  private static boolean hasSubpaths(JsonNode exports) {
    return exports.properties().stream().anyMatch(export -> export.getKey().startsWith("."));
  }

  static void addTargets(JsonNode conditions, List<String> targets) {
    if (conditions.isTextual()) {
      String target = conditions.asText();
      targets.add(target.startsWith("./") ? target.substring(2) : target);
    }
    conditions.forEach(nested -> addTargets(nested, targets));
  }
}
