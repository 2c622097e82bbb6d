package typequake.analyzer.load;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Gap;

/** Lists the names that a package may offer, and lets the compiler say where each leads. */
public final class EntryFinder {
  private static final Map<String, String> SCRIPT_ENDINGS =
      Map.of(".d.ts", ".js", ".d.mts", ".mjs", ".d.cts", ".cjs");
  private static final Pattern LIBRARY_FILE = Pattern.compile("/lib(\\.[^/]+)?\\.d\\.ts$");
  private static final List<String> BASIC_TYPES =
      List.of("IArguments", "Array", "Boolean", "Function", "Number", "Object", "RegExp", "String");

  private final Workspace workspace;
  private final JsonNode manifest;
  private final Set<String> files;
  private final Map<String, List<Target>> exported;
  private final Map<String, Gap> missingTypes = new LinkedHashMap<>();

  public EntryFinder(Workspace workspace) {
    this.workspace = workspace;
    manifest = workspace.manifest();
    files = workspace.root().files().keySet();
    exported = Target.in(manifest, "exports").stream().collect(groupingBy(Target::subpath));
  }

  /** The root entries first; no file is listed twice. */
  public List<Entry> find(Snapshot snapshot, CompilerOptions settings) {
    List<String> written = writtenSubpaths();
    Set<String> matched = new TreeSet<>();
    if (!manifest.hasNonNull("exports")) {
      addDeepFiles(matched);
    } else {
      Target.in(manifest, "exports").stream()
          .filter(target -> target.subpath().contains("*"))
          .forEach(target -> addMatches(target.subpath(), target.file(), matched, false));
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
    List<Entry> entries = new ArrayList<>(byFile.values());
    Set<String> library = standardLibraries(snapshot, byFile.keySet());
    entries.removeIf(entry -> library.contains(entry.file()) && !written.contains(entry.subpath()));
    return List.copyOf(entries.isEmpty() ? byFile.values() : entries);
  }

  /**
   * The standard library of a compiler that the package ships, which no user imports: the scripts
   * of a folder that are named as such, and that declare the types which the language needs.
   */
  private static Set<String> standardLibraries(Snapshot snapshot, Set<String> files) {
    Set<String> found = new TreeSet<>();
    CompilerOptions alone = CompilerOptions.NONE.with("noLib", true).with("noResolve", true);
    for (List<String> folder :
        files.stream()
            .filter(file -> LIBRARY_FILE.matcher(file).find())
            .collect(groupingBy(file -> file.substring(0, file.lastIndexOf('/'))))
            .values()) {
      try (Program program = snapshot.program(folder, alone.forEngine())) {
        if (BASIC_TYPES.stream()
            .allMatch(name -> program.checker().global(name, SymbolFlag.TYPE) != null)) {
          folder.stream().filter(file -> !isModule(program.file(file))).forEach(found::add);
        }
      }
    }
    return found;
  }

  /** A library file may be a module so that it can say {@code declare global}. */
  private static boolean isModule(SourceFile file) {
    return !file.isAmbient();
  }

  /** The declaration file that the manifest promises for the root, if the package lacks it. */
  public Optional<String> missingRootTypes() {
    return Stream.concat(
            exported(".").stream().filter(target -> isDeclaration(target.file())),
            Target.in(manifest, "types", "typings").stream())
        .map(Target::file)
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
  public boolean isBuilt() {
    return Target.in(manifest, "main", "module", "types", "typings", "exports").stream()
        .map(Target::file)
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
    return manifest.hasNonNull("exports")
        ? exported(subpath).stream()
            .filter(target -> target.isFor(mode))
            .map(Target::file)
            .filter(path -> isDeclaration(path) && !files.contains(path))
            .findFirst()
        : missingRootTypes();
  }

  /** All that {@code exports} names under a key. */
  List<Target> exported(String subpath) {
    return exported.getOrDefault(subpath, List.of());
  }

  /** What the star of a target stands for in each file that it matches. */
  Stream<String> fillings(String target) {
    int star = target.indexOf('*');
    return files.stream()
        .filter(file -> star >= 0 && file.startsWith(target.substring(0, star)))
        .flatMap(file -> Stream.of(file, asScript(file), twinStem(file)))
        .flatMap(
            name ->
                Stream.ofNullable(
                    filling(target, name.substring(Math.min(star, name.length())), name)));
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

  /** What the declaration files of an ES module and of its CommonJS twin have in common. */
  public static String twinStem(String file) {
    return file.contains(".d.") ? file.substring(0, file.lastIndexOf(".d.")) : file;
  }

  public static boolean isDeclaration(String path) {
    return SCRIPT_ENDINGS.keySet().stream().anyMatch(path::endsWith);
  }

  public static boolean isSource(String path) {
    return Stream.of(".ts", ".mts", ".cts", ".tsx").anyMatch(path::endsWith);
  }

  static boolean isScript(String path) {
    return SCRIPT_ENDINGS.values().stream().anyMatch(path::endsWith);
  }

  /** The declaration file that would stand beside a script. Any other file stands for itself. */
  public static String asDeclaration(String script) {
    if (!isScript(script)) {
      return script;
    }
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

  static void addTargets(JsonNode conditions, List<String> targets) {
    if (conditions.isTextual()) {
      String target = conditions.asText();
      targets.add(target.startsWith("./") ? target.substring(2) : target);
    }
    conditions.forEach(nested -> addTargets(nested, targets));
  }
}
