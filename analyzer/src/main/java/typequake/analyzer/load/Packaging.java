package typequake.analyzer.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.script.Script;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** The names that a package's manifest offers, and where the compiler finds that each leads. */
public final class Packaging {
  private static final String MANIFEST = "package.json";

  /** The options of a user for whom {@code exports} does not exist. */
  public static final ObjectNode WITHOUT_EXPORTS =
      JsonNodeFactory.instance
          .objectNode()
          .put("module", "preserve")
          .put("moduleResolution", "bundler")
          .put("resolvePackageJsonExports", false);

  /** Those of a user of a bundler, for whom the condition {@code node} does not hold. */
  public static final ObjectNode BUNDLER =
      JsonNodeFactory.instance
          .objectNode()
          .put("module", "preserve")
          .put("moduleResolution", "bundler");

  /**
   * One name, as {@code import} or {@code require} sees it.
   *
   * @param types null where the compiler finds none
   * @param script the JavaScript file that would run; null where there is none
   */
  public record Offer(
      String subpath,
      String specifier,
      Snapshot.Mode mode,
      @Nullable String types,
      @Nullable String script) {
    public boolean isRoot() {
      return subpath.equals(".");
    }
  }

  private final LoadedPackage loaded;
  private final Stage stage;
  private final Workspace workspace;
  private final EntryFinder finder;
  private final Unit unit;
  private final Map<String, Boolean> formats = new HashMap<>();
  private @Nullable List<Offer> offers;
  private @Nullable SourceFile manifest;

  Packaging(LoadedPackage loaded, Stage stage) {
    this.loaded = loaded;
    this.stage = stage;
    workspace = stage.workspace();
    finder = new EntryFinder(workspace);
    unit = new Unit(stage, List.of());
  }

  public LoadedPackage loaded() {
    return loaded;
  }

  /** One with no entries, in which a witness loads only what it imports. */
  public Unit unit() {
    return unit;
  }

  /** The root and each subpath that is spelled out. Empty for a package that is yet to be built. */
  public List<Offer> offers() {
    if (offers == null) {

      boolean isUnbuilt =
          loaded.entries().isEmpty() && !finder.isBuilt() && finder.missingRootTypes().isPresent();
      offers =
          isUnbuilt || (!hasScripts() && loaded.gaps().isEmpty())
              ? List.of()
              : offersOf(finder.writtenSubpaths());
    }
    return offers;
  }

  public List<Offer> offersOf(List<String> subpaths) {
    return Stream.of(Snapshot.Mode.values())
        .flatMap(mode -> offersFor(subpaths, mode, stage.settings()))
        .toList();
  }

  /** Those of an {@code @types} package, with the scripts of its library. */
  public List<Offer> offersOfLibrary() {
    return offersOf(finder.writtenSubpaths()).stream()
        .map(
            offer ->
                new Offer(
                    offer.subpath(),
                    offer.specifier(),
                    offer.mode(),
                    offer.types(),
                    stage
                        .scripts()
                        .behind(offer.specifier(), offer.mode())
                        .map(Script::path)
                        .orElse(null)))
        .toList();
  }

  /** What {@code import} gives with a bundler, where that differs from what it gives in Node. */
  public List<Offer> offersForBundlers() {
    return workspace.manifest().path("exports").findValue("node") == null || offers().isEmpty()
        ? List.of()
        : offersFor(finder.writtenSubpaths(), Snapshot.Mode.IMPORT, stage.settings().with(BUNDLER))
            .filter(offer -> !offers().contains(offer))
            .toList();
  }

  /** The imports that resolve in Node, but not with a bundler, by cause. */
  public Collection<List<Dangling>> danglingForBundlers() {
    boolean mapsForNode = workspace.manifest().path("imports").findValue("node") != null;
    List<Entry> entries =
        Stream.concat(
                offersForBundlers().stream(),
                offers().stream()
                    .filter(offer -> mapsForNode && offer.mode() == Snapshot.Mode.IMPORT))
            .filter(offer -> offer.types() != null)
            .map(
                offer ->
                    new Entry(
                        offer.subpath(),
                        offer.specifier(),
                        requireNonNull(offer.types()),
                        true,
                        false))
            .filter(entry -> mapsForNode || loaded.isRequiredOnly(entry.file()))
            .toList();
    if (entries.isEmpty()) {
      return List.of();
    }
    Unit user =
        Unit.of(
            new Stage(
                workspace,
                stage.engine(),
                stage.snapshot(),
                stage.settings().with(BUNDLER),
                stage.references()),
            entries);
    Set<String> known =
        loaded.dangling().stream().flatMap(List::stream).map(Dangling::name).collect(toSet());
    return Dangling.byCause(
        Unresolved.inImports(user, new ImportGraph(workspace, user.program())).stream()
            .map(error -> Dangling.of(user, user.entryReaching(error.file()), error))
            .filter(each -> !known.contains(each.name())));
  }

  public boolean hasScripts() {
    return workspace.root().files().keySet().stream().anyMatch(EntryFinder::isScript);
  }

  /** What {@code exports} names for an offer under the conditions that hold, in its order. */
  public List<Target> targetsOf(Offer offer) {
    return finder.exported(offer.subpath()).stream()
        .filter(each -> each.isFor(offer.mode()))
        .toList();
  }

  /** The paths in the manifest that lead to no file. None for a package that is yet to be built. */
  public List<Target> missingTargets() {
    return loaded.entries().isEmpty()
        ? List.of()
        : Target.in(
                workspace.manifest(),
                "exports",
                "main",
                "module",
                "types",
                "typings",
                "typesVersions")
            .stream()
            .filter(target -> target.namesCode() && !exists(target))
            .toList();
  }

  /** A subpath that leads to the target. It keeps its star if no condition matches a file. */
  public String exampleOf(Target target) {
    return finder.exported(target.subpath()).stream()
        .flatMap(other -> finder.fillings(other.file()))
        .min(Comparator.naturalOrder())
        .map(filling -> target.subpath().replace("*", filling))
        .orElse(target.subpath());
  }

  /** The outermost folder that is missing with a file, or else the file. */
  public String outermostMissing(String file) {
    for (int end = file.indexOf('/'); end >= 0; end = file.indexOf('/', end + 1)) {
      String folder = file.substring(0, end + 1);
      if (workspace.root().files().keySet().stream().noneMatch(each -> each.startsWith(folder))) {
        return folder;
      }
    }
    return file;
  }

  /** Only {@code exports} needs the whole name of a file. */
  private boolean exists(Target target) {
    String path = workspace.absolute(target.file());
    if (target.isExport() && !target.written().startsWith("./")) {
      return false;
    } else if (target.file().contains("*")) {
      return finder.fillings(target.file()).findAny().isPresent();
    }
    return workspace.has(path)
        || workspace.has(path + ".json")
        || (!target.isExport()
            && !stage
                .snapshot()
                .resolveModules(
                    List.of(path),
                    Workspace.ROOT,
                    Snapshot.Mode.REQUIRE,
                    stage.settings().forEngine())
                .isEmpty());
  }

  /** The declaration file that is promised for it, if the package lacks that. */
  public Optional<String> missingFile(Offer offer) {
    return finder.missingFor(offer.subpath(), offer.mode());
  }

  /** The types that it would have if the package had no {@code exports}. */
  public Optional<String> typesWithoutExports(Offer offer) {
    return Optional.ofNullable(
            stage
                .snapshot()
                .resolveModules(
                    List.of(offer.specifier()),
                    Workspace.ROOT,
                    offer.mode(),
                    stage.settings().with(WITHOUT_EXPORTS).forEngine())
                .get(offer.specifier()))
        .filter(file -> workspace.owns(file) && EntryFinder.isDeclaration(file))
        // A catch-all in `typesVersions` leads every subpath to the types of the root.
        .filter(
            file ->
                offer.isRoot()
                    || loaded.entries().stream()
                        .noneMatch(entry -> entry.isRoot() && entry.file().equals(file)));
  }

  /** Whether the compiler takes a script or a declaration file of the package for an ES module. */
  public boolean isEsModule(String file) {
    // Its folder and its ending decide.
    String kind = file.substring(0, file.lastIndexOf('/')) + file.substring(file.lastIndexOf('.'));
    return formats.computeIfAbsent(kind, key -> askFormat(file));
  }

  private boolean askFormat(String file) {
    Map<String, String> library = new HashMap<>();
    if (!workspace.owns(file)) {
      library.put(file, "");
      workspace.scripts().keySet().stream()
          .filter(path -> path.endsWith("/" + MANIFEST))
          .forEach(path -> library.put(path, workspace.text(path)));
    }
    try (Program program =
        unit.openFiles(
            stage.settings().with("allowJs", true).with("noLib", true).with("noResolve", true),
            List.of(file),
            library)) {
      return program.isEsModule(file);
    }
  }

  /** Whether the offer's script and types are of different formats. */
  public boolean mixesFormats(Offer offer) {
    String types = offer.types();
    String script = offer.script();
    return types != null
        && script != null
        && !EntryFinder.asDeclaration(script).equals(types)
        && !script.equals(types)
        && isEsModule(types) != isEsModule(script);
  }

  /** The member of package.json that decides where the offer leads. */
  public Node placeOf(Offer offer) {
    Node top = top();
    return member(top, "exports")
        .map(exports -> member(exports.required(Slot.INITIALIZER), offer.subpath()).orElse(exports))
        .or(
            () ->
                Stream.of("types", "typings", "main")
                    .flatMap(field -> member(top, field).stream())
                    .findFirst())
        .orElse(top);
  }

  /** The innermost member of package.json around a target. */
  public Node placeOf(Target target) {
    return placeOf(target.keys());
  }

  /** The innermost member on this way into package.json, which must have the first. */
  public Node placeOf(List<String> keys) {
    Node place = member(top(), keys.get(0)).orElseThrow();
    for (String key : keys.subList(1, keys.size())) {
      place = member(place.required(Slot.INITIALIZER), key).orElse(place);
    }
    return place;
  }

  private Node top() {
    if (manifest == null) {
      String path = workspace.absolute(MANIFEST);
      manifest = stage.engine().parse(path.substring(1), workspace.text(path));
    }
    return manifest.statements().get(0).required(Slot.EXPRESSION);
  }

  private static Optional<Node> member(Node object, String name) {
    return object.children().stream()
        .filter(
            node ->
                node.is(Kind.PROPERTY_ASSIGNMENT) && node.required(Slot.NAME).value().equals(name))
        .findFirst();
  }

  private Stream<Offer> offersFor(
      List<String> subpaths, Snapshot.Mode mode, CompilerOptions options) {
    List<String> specifiers = subpaths.stream().map(finder::specifier).toList();
    Map<String, String> types =
        stage.snapshot().resolveModules(specifiers, Workspace.ROOT, mode, options.forEngine());
    types.values().removeIf(file -> !workspace.owns(file) || !EntryFinder.isSource(file));
    Map<String, String> scripts =
        stage.snapshot().resolveScripts(specifiers, Workspace.ROOT, mode, options.forEngine());
    scripts.values().removeIf(file -> !workspace.owns(file) || !EntryFinder.isScript(file));
    return subpaths.stream()
        .map(
            subpath -> {
              String specifier = finder.specifier(subpath);
              return new Offer(
                  subpath, specifier, mode, types.get(specifier), scripts.get(specifier));
            });
  }
}
