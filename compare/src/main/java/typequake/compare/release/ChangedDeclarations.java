package typequake.compare.release;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.surface.Syntax;
import typequake.compare.TypeText;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Side;

/**
 * Finds the declarations that may mean something else in the new release: those whose text differs,
 * and those that name one. No type of any other is ever asked for.
 */
public final class ChangedDeclarations {
  /** What a declaration says, and what the names in it lead to. */
  private record Statement(List<Node> nodes, List<Symbol> named) {}

  private final Exports exports;
  private final Set<String> drifted = new HashSet<>();
  private final Map<String, Statement> before;
  private final Map<String, Statement> after;

  /** Those that differ themselves, and not only by what they name. */
  private final Set<String> rewritten;

  ChangedDeclarations(Exports exports) {
    this.exports = exports;
    before = read(Side.BEFORE);
    after = read(Side.AFTER);
    Map<String, Set<String>> users = new HashMap<>();
    before.forEach(
        (key, old) -> {
          Statement next = after.get(key);
          List<String> named = keysOf(old.named(), Side.BEFORE);
          named.forEach(used -> users.computeIfAbsent(used, unused -> new HashSet<>()).add(key));
          if (next == null
              || !readAlike(old.nodes(), next.nodes())
              || !named.equals(keysOf(next.named(), Side.AFTER))) {
            drifted.add(key);
          }
        });
    after.keySet().stream().filter(key -> !before.containsKey(key)).forEach(drifted::add);
    rewritten = Set.copyOf(drifted);
    // The text of a source does not say what is inferred for it.
    before.forEach(
        (key, old) -> {
          if (old.nodes().stream().anyMatch(ChangedDeclarations::mayBeInferred)) {
            drifted.add(key);
          }
        });
    Deque<String> open = new ArrayDeque<>(drifted);
    while (!open.isEmpty()) {
      users.getOrDefault(open.remove(), Set.of()).stream().filter(drifted::add).forEach(open::add);
    }
  }

  boolean touches(Export export) {
    return touches(export.before(), Side.BEFORE)
        || !keyOf(export.before(), Side.BEFORE).equals(keyOf(export.after(), Side.AFTER));
  }

  boolean touches(Symbol symbol, Side side) {
    return drifted.contains(keyOf(symbol, side));
  }

  boolean isRewritten(Symbol symbol) {
    return rewritten.contains(keyOf(symbol, Side.BEFORE));
  }

  /**
   * Each rewritten declaration that these lead to, the nearest first.
   *
   * @param throughExports whether to go on through public names, which have rows of their own
   */
  List<Related> rewrittenBelow(List<Node> declarations, boolean throughExports) {
    Set<String> seen = new HashSet<>();
    Deque<Symbol> open = new ArrayDeque<>();
    namedIn(withoutModules(declarations), exports.after.checker()).forEach(open::add);
    List<Related> found = new ArrayList<>();
    for (Symbol symbol = open.poll(); symbol != null; symbol = open.poll()) {
      String key = keyOf(symbol, Side.AFTER);
      Statement statement = after.get(key);
      if (statement != null
          && drifted.contains(key)
          && seen.add(key)
          && (throughExports || exports.of(symbol, Side.AFTER) == null)) {
        open.addAll(statement.named());
        if (rewritten.contains(key)) {
          Statement old = before.get(key);
          found.add(new Related(old == null ? List.of() : old.nodes(), statement.nodes()));
        }
      }
    }
    return found;
  }

  /** Equal for the counterparts of the two releases, as long as no file has moved. */
  String keyOf(Symbol symbol, Side side) {
    Export export = exports.of(symbol, side);
    if (export != null) {
      return "#" + export.id();
    }
    List<Node> own = exports.release(side).declarationsOf(symbol);
    return own.isEmpty()
        ? exports.foreignKey(symbol)
        : own.get(0).file().path() + " " + Syntax.symbolOf(own.get(0));
  }

  static boolean mayBeInferred(Node declaration) {
    return !EntryFinder.isDeclaration(declaration.file().path())
        && !declaration.has(Slot.TYPE)
        && !declaration.is(Kind.INTERFACE_DECLARATION);
  }

  /** Comments and layout aside. */
  static boolean readAlike(List<Node> before, List<Node> after) {
    return before.size() == after.size()
        && IntStream.range(0, before.size())
            .allMatch(at -> readAlike(before.get(at), after.get(at)));
  }

  private static boolean readAlike(Node before, Node after) {
    return (before.text().equals(after.text())
            || TypeText.flat(before).equals(TypeText.flat(after)))
        && keywordOf(before).equals(keywordOf(after));
  }

  /** That of a variable stands before the whole list. */
  private static String keywordOf(Node declaration) {
    return declaration.is(Kind.VARIABLE_DECLARATION)
        ? requireNonNull(declaration.parent()).text().substring(0, "var".length())
        : "";
  }

  /** The places where these declarations name another. */
  static List<Node> namesIn(List<Node> declarations) {
    return declarations.stream()
        .flatMap(node -> node.descendants().stream())
        .filter(ChangedDeclarations::isName)
        .toList();
  }

  /** What those lead to. */
  static Stream<Symbol> namedIn(List<Node> declarations, Checker checker) {
    return namesIn(declarations).stream().flatMap(name -> target(name, checker).stream());
  }

  /** What a name leads to; nothing for a parameter, or for the namespace in front of a name. */
  static Optional<Symbol> target(Node name, Checker checker) {
    boolean isQualifier = !name.equals(Syntax.lastOf(Syntax.dottedAround(name)));
    return Optional.ofNullable(checker.symbolAt(name))
        .map(Symbol::resolved)
        .filter(
            symbol ->
                !symbol.is(SymbolFlag.TYPE_PARAMETER)
                    && !(isQualifier && symbol.is(SymbolFlag.MODULE)));
  }

  /** Whether it refers to a declaration or a module. */
  public static boolean isName(Node node) {
    Node parent = requireNonNull(node.parent());
    if (node.is(Kind.STRING_LITERAL)) {
      Node above = requireNonNullElse(parent.parent(), parent);
      return above.is(Kind.IMPORT_EQUALS_DECLARATION)
          || (above.is(Kind.IMPORT_TYPE) && !above.has(Slot.QUALIFIER));
    }
    return node.is(Kind.IDENTIFIER)
        && !node.equals(parent.child(Slot.PARAMETER_NAME))
        && !node.equals(parent.child(Slot.PROPERTY_NAME))
        && (parent.is(Kind.PROPERTY_ACCESS_EXPRESSION) || !node.equals(parent.child(Slot.NAME)));
  }

  /** The members of a file or a namespace are declarations of their own. */
  static List<Node> withoutModules(List<Node> declarations) {
    return declarations.stream()
        .filter(node -> !node.is(Kind.SOURCE_FILE, Kind.MODULE_DECLARATION))
        .toList();
  }

  private List<String> keysOf(List<Symbol> symbols, Side side) {
    return symbols.stream().map(symbol -> keyOf(symbol, side)).toList();
  }

  private Map<String, Statement> read(Side side) {
    LoadedRelease release = exports.release(side);
    Map<String, Statement> statements = new HashMap<>();
    Set<Symbol> seen = new HashSet<>();
    Stream<Symbol> met =
        exports.all.stream().map(export -> side.pick(export.before(), export.after()));
    for (List<Symbol> level = met.filter(seen::add).toList(); !level.isEmpty(); ) {
      List<Statement> read =
          release.checker().mapInWaves(level, symbol -> statementOf(symbol, release));
      for (int at = 0; at < level.size(); at++) {
        // Namesakes in the namespaces of one file share a key.
        statements.merge(
            keyOf(level.get(at), side),
            read.get(at),
            (one, other) ->
                new Statement(
                    Stream.concat(one.nodes().stream(), other.nodes().stream()).toList(),
                    Stream.concat(one.named().stream(), other.named().stream()).toList()));
      }
      level =
          read.stream()
              .flatMap(statement -> statement.named().stream())
              .filter(symbol -> release.owns(symbol) && seen.add(symbol))
              .toList();
    }
    return statements;
  }

  private static Statement statementOf(Symbol symbol, LoadedRelease release) {
    List<Node> nodes = withoutModules(release.declarationsOf(symbol));
    List<Node> names = namesIn(nodes);
    release.checker().prefetchSymbolsAt(names);
    List<Symbol> named = new ArrayList<>();
    release
        .checker()
        .mapInWaves(names, name -> target(name, release.checker()))
        .forEach(found -> found.ifPresent(named::add));
    if (symbol.is(SymbolFlag.MODULE) && release.owns(symbol)) {
      List<Symbol> members =
          symbol.exports().stream().sorted(Comparator.comparing(Symbol::name)).toList();
      release.checker().mapInWaves(members, Symbol::resolved).stream()
          .filter(member -> member.is(SymbolFlag.VALUE) && !member.is(SymbolFlag.PROTOTYPE))
          .forEach(named::add);
    }
    return new Statement(nodes, named);
  }
}
