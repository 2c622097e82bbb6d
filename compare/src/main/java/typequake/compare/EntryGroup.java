package typequake.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Code;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Node;
import typequake.model.Status;

/**
 * Entries that are compiled together.
 *
 * @param unit null for entries that the pinned engine cannot load, which only the sides judge
 * @param exports what consumers can name
 * @param references null where there is no unit
 */
record EntryGroup(
    List<Entry> entries,
    @Nullable Unit unit,
    List<PublicApi.Root> exports,
    @Nullable References references) {
  /** Lists the exports, which stay valid until {@link #close}. The first group lends its names. */
  EntryGroup withExports(EntryGroup first) {
    return unit == null
        ? this
        : new EntryGroup(
            entries,
            unit,
            new PublicApi(unit, first.entries()).roots(),
            new References(unit.program()));
  }

  /** Frees the engine's programs. */
  void close() {
    if (unit != null) {
      unit.close();
    }
  }

  boolean isAmbient() {
    return unit != null && unit.isAmbient();
  }

  /** The first export that leads to a file of another package. */
  CodeSite leadingTo(String file) {
    return Budget.BLAMED_EXPORTS.take(declarations()).stream()
        .filter(
            export ->
                requireNonNull(references).reachedFrom(export).stream()
                    .anyMatch(node -> CodeSite.pathOf(node.file()).equals(file)))
        .findFirst()
        .map(CodeSite::of)
        .orElseGet(this::lead);
  }

  /** The first export, for a change that concerns the group as a whole. */
  CodeSite lead() {
    return declarations()
        .findFirst()
        .map(CodeSite::of)
        .orElse(CodeSite.topOf(CodeSite.pathOf(entries.get(0).file())));
  }

  /** The package's own declaration of each export. */
  Stream<Node> declarations() {
    return exports.stream().flatMap(export -> declarationOf(export.symbol()).stream());
  }

  Optional<Node> declarationOf(Symbol symbol) {
    return declarationsOf(symbol).findFirst();
  }

  /** Those in the package's own files. */
  Stream<Node> declarationsOf(Symbol symbol) {
    if (unit == null || symbol.declaringFiles().stream().noneMatch(unit.workspace()::owns)) {
      return Stream.empty();
    }
    Workspace workspace = unit.workspace();
    return symbol.declarations().stream()
        .filter(node -> Syntax.isDeclaration(node) && workspace.owns(node.file().path()));
  }

  /** The lines with which a consumer loads the group's globals, and binds the module to pkg. */
  String header(Name name) {
    Name.Import module = name.module();
    String binding = module == null ? "" : Code.importOf(module, "pkg") + "\n";
    boolean isLoaded = module != null && module.specifier().equals(entries.get(0).specifier());
    return isLoaded ? binding : globals() + binding;
  }

  /** The line that loads the globals and the ambient modules, if there are any. */
  String globals() {
    Entry first = entries.get(0);
    if (!isAmbient()) {
      return "";
    }
    return first.byImport()
        ? "import " + Code.quote(first.specifier()) + ";\n"
        : Compilation.reference(CodeSite.pathOf(first.file()));
  }

  /** A name as code below {@link #header} writes it. */
  static String write(Name name) {
    if (name.module() == null) {
      return name.path();
    }
    return name.path().isEmpty() ? "pkg" : "pkg." + name.path();
  }

  /** What the pinned engine cannot load may be just what a comparison is about. */
  static List<EntryGroup> of(LoadedPackage loaded) {
    List<EntryGroup> groups = new ArrayList<>();
    Set<String> covered = new HashSet<>();
    for (Unit unit : loaded.status() == Status.FAILED ? List.<Unit>of() : loaded.units()) {
      groups.add(new EntryGroup(unit.entries(), unit, List.of(), null));
      covered.addAll(unit.judged());
    }
    List<Entry> rest =
        loaded.entries().stream().filter(entry -> !covered.contains(entry.file())).toList();
    if (!rest.isEmpty()) {
      groups.add(new EntryGroup(rest, null, List.of(), null));
    }
    return groups;
  }
}
