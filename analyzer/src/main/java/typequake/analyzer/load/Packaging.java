package typequake.analyzer.load;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
      boolean hasScripts =
          workspace.root().files().keySet().stream().anyMatch(EntryFinder::isScript);
      boolean isUnbuilt =
          loaded.entries().isEmpty() && !finder.isBuilt() && finder.missingRootTypes().isPresent();
      offers =
          isUnbuilt || (!hasScripts && loaded.gaps().isEmpty())
              ? List.of()
              : offersOf(finder.writtenSubpaths());
    }
    return offers;
  }

  public List<Offer> offersOf(List<String> subpaths) {
    return Stream.of(Snapshot.Mode.values()).flatMap(mode -> offersFor(subpaths, mode)).toList();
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
        .filter(file -> workspace.owns(file) && EntryFinder.isDeclaration(file));
  }

  /** Whether the compiler takes a script or a declaration file of the package for an ES module. */
  public boolean isEsModule(String file) {
    try (Program program =
        unit.openFiles(
            stage.settings().with("allowJs", true).with("noLib", true).with("noResolve", true),
            List.of(file),
            Map.of())) {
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
    if (manifest == null) {
      String path = workspace.absolute(MANIFEST);
      manifest = stage.engine().parse(path.substring(1), workspace.text(path));
    }
    Node top = manifest.statements().get(0).required(Slot.EXPRESSION);
    return member(top, "exports")
        .map(exports -> member(exports.required(Slot.INITIALIZER), offer.subpath()).orElse(exports))
        .or(
            () ->
                Stream.of("types", "typings", "main")
                    .flatMap(field -> member(top, field).stream())
                    .findFirst())
        .orElse(top);
  }

  private static Optional<Node> member(Node object, String name) {
    return object.children().stream()
        .filter(
            node ->
                node.is(Kind.PROPERTY_ASSIGNMENT) && node.required(Slot.NAME).value().equals(name))
        .findFirst();
  }

  private Stream<Offer> offersFor(List<String> subpaths, Snapshot.Mode mode) {
    List<String> specifiers = subpaths.stream().map(finder::specifier).toList();
    Map<String, String> types = loaded.resolve(specifiers, mode);
    Map<String, String> scripts =
        stage
            .snapshot()
            .resolveScripts(specifiers, Workspace.ROOT, mode, stage.settings().forEngine());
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
