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
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.ConsumerWriter;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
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
  private Stream<Node> declarationsOf(Symbol symbol) {
    if (unit == null || !symbol.isDeclaredIn(unit.workspace()::owns)) {
      return Stream.empty();
    }
    Workspace workspace = unit.workspace();
    return symbol.declarations().stream()
        .filter(node -> Syntax.isDeclaration(node) && workspace.owns(node.file().path()));
  }

  /** The named members of a class or an interface that users can read. */
  List<Node> membersOf(Symbol symbol) {
    return declarationsOf(symbol)
        .flatMap(each -> each.children(Slot.MEMBERS).stream())
        .filter(
            member ->
                member.has(Slot.NAME)
                    && member.required(Slot.NAME).is(Kind.IDENTIFIER)
                    && !Types.isHidden(member))
        .toList();
  }

  /** The lines that load the group's globals and the name's module, unless that is the same. */
  String header(Name name) {
    ConsumerWriter writer = new ConsumerWriter();
    writer.write(name);
    if (isAmbient() && !writer.imported().contains(entries.get(0).specifier())) {
      writer.load(entries.get(0));
    }
    return writer.header();
  }

  /** The line that loads the globals and the ambient modules, if there are any. */
  String globals() {
    return header(new Name(null, ""));
  }

  /** A name as code below {@link #header} writes it. */
  static String write(Name name) {
    return new ConsumerWriter().write(name);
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
