package typequake.analyzer.surface;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Unit;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** What consumers can import from a unit or find in the global scope, and under which name. */
public final class PublicApi {
  public static final int ANY_MEANING = SymbolFlag.VALUE | SymbolFlag.TYPE | SymbolFlag.NAMESPACE;

  /** A declaration of the package that a consumer can write. */
  public record Root(Symbol symbol, Name name) {}

  private final Unit unit;
  private final Checker checker;
  private final List<Root> roots = new ArrayList<>();
  private final Set<Symbol> seen = new HashSet<>();
  private final Map<String, Name> byDeclaration = new HashMap<>();
  private final Deque<Root> namespaces = new ArrayDeque<>();
  private final List<Node> ambient;

  /**
   * What is public by a way that gives no name: an export in quotes, or a relative augmentation.
   */
  private final List<Symbol> unnamed = new ArrayList<>();

  /** The other entries give names to what this unit only augments. */
  public PublicApi(Unit unit, List<Entry> otherEntries) {
    this.unit = unit;
    checker = unit.program().checker();
    Set<String> loaded = new HashSet<>(unit.program().fileNames());
    List<Entry> entries =
        Stream.concat(unit.entries().stream(), otherEntries.stream())
            .distinct()
            .filter(entry -> loaded.contains(entry.file()))
            .toList();
    prefetchExports(checker, entries.stream().map(Entry::file).toList());
    entries.forEach(this::addEntry);
    ambient = unit.files().stream().flatMap(PublicApi::ambientIn).toList();
    ambient.forEach(statement -> checker.prefetchSymbolsAt(Syntax.declaredNames(statement)));
    ambient.forEach(this::addAmbient);
  }

  /** Resolves what these files export, in few round trips. */
  public static void prefetchExports(Checker checker, List<String> files) {
    checker.inWaves(
        files,
        file ->
            Optional.ofNullable(checker.moduleOf(file))
                .map(PublicApi::wholeOf)
                .ifPresent(PublicApi::membersOf));
  }

  /** What an import of the whole module gives. */
  public static Symbol wholeOf(Symbol module) {
    return requireNonNullElse(module.exportAssignment(), module).resolved();
  }

  /** What a module or a namespace exports, without the statics of a class that merges with it. */
  public static List<Symbol> membersOf(Symbol namespace) {
    if (!namespace.is(SymbolFlag.MODULE)) {
      return List.of();
    }
    namespace.checker().inWaves(namespace.exports(), Symbol::resolved);
    return namespace.exports().stream().filter(member -> !isStatic(member)).toList();
  }

  /** The statements that reach beyond a file: globals, and the blocks of modules and of globals. */
  public static Stream<Node> ambientIn(SourceFile file) {
    return ambientAmong(file.statements(), !file.isModule());
  }

  /** The literal in {@code declare module "name"}; null for any other statement. */
  public static @Nullable Node moduleName(Node statement) {
    Node name = statement.child(Slot.NAME);
    return name != null && name.is(Kind.STRING_LITERAL) ? name : null;
  }

  /** The declarations of all that has a public name. Members of types are left out. */
  public Set<Node> declarations() {
    Set<Symbol> others = new HashSet<>();
    for (Deque<Symbol> open = new ArrayDeque<>(unnamed); !open.isEmpty(); ) {
      Symbol next = open.remove().resolved();
      if (unit.judges(next) && others.add(next)) {
        open.addAll(membersOf(next));
      }
    }
    Set<Node> found = new HashSet<>(ambient);
    Stream.concat(seen.stream().filter(unit::judges), others.stream())
        .forEach(symbol -> found.addAll(symbol.declarations()));
    return found;
  }

  public List<Root> roots() {
    return roots;
  }

  /** Also knows the globals and the ambient modules of dependencies. */
  public @Nullable Name of(Symbol symbol) {
    Name known = byDeclaration.get(symbol.identity());
    if (known != null) {
      return known;
    }
    if (symbol.name().startsWith("\"") && !symbol.name().startsWith("\"/")) {
      return ambientModule(symbol, symbol.name().substring(1, symbol.name().length() - 1));
    }
    if (!symbol.hasPlainName()
        || !Name.isIdentifier(symbol.name())
        || symbol.is(SymbolFlag.TYPE_PARAMETER)) {
      return null;
    }
    Symbol global = checker.global(symbol.name(), ANY_MEANING);
    if (global != null && global.identity().equals(symbol.merged().identity())) {
      return remember(symbol, new Name(null, symbol.name()));
    }
    Symbol parent = symbol.parent();
    Name outer =
        parent == null || !parent.is(SymbolFlag.MODULE | SymbolFlag.ENUM) ? null : of(parent);
    return outer == null ? null : remember(symbol, outer.member(symbol.name()));
  }

  private Name remember(Symbol symbol, Name name) {
    if (!symbol.identity().isEmpty()) {
      byDeclaration.putIfAbsent(symbol.identity(), name);
    }
    return name;
  }

  private void addEntry(Entry entry) {
    Symbol module = checker.moduleOf(entry.file());
    if (module != null) {
      Name.Form form;
      if (entry.byImport() && unit.program().isEsModule(entry.file())) {
        form = Name.Form.NAMESPACE;
      } else {
        form = entry.byRequire() ? formOf(unit, module) : Name.Form.DEFAULT;
      }
      addTree(module, new Name(new Name.Import(entry.specifier(), form), ""));
    }
  }

  /** Adds a declaration or a module, with all that it exports. */
  private void addTree(Symbol top, Name name) {
    add(top.is(SymbolFlag.MODULE) ? wholeOf(top) : top, name);
    // Breadth first, so that each declaration gets its shortest name.
    while (!namespaces.isEmpty()) {
      Root namespace = namespaces.remove();
      for (Symbol export : membersOf(namespace.symbol())) {
        if (Name.isIdentifier(export.name())) {
          add(export, namespace.name().member(export.name()));
        } else {
          unnamed.add(export);
        }
      }
    }
  }

  private void add(Symbol exported, Name name) {
    Symbol symbol = exported.resolved();
    if (!seen.add(symbol)) {
      return;
    }
    remember(symbol, name);
    if (unit.judges(symbol)) {
      roots.add(new Root(symbol, name));
    }
    if (symbol.is(SymbolFlag.MODULE) && symbol.isDeclaredIn(unit.workspace()::owns)) {
      namespaces.add(new Root(symbol, name));
    }
  }

  private void addAmbient(Node statement) {
    Node name = moduleName(statement);
    if (name == null) {
      addDeclared(
          Stream.of(statement)
              .filter(
                  each ->
                      !Syntax.isGlobalBlock(each) && !each.is(Kind.NAMESPACE_EXPORT_DECLARATION)),
          new Name(null, ""));
      return;
    }
    Symbol module = checker.symbolAt(name);
    if (module != null && name.value().startsWith(".")) {
      unnamed.add(module);
    } else if (module != null) {
      Name whole = ambientModule(module, name.value());
      addTree(module, whole);
      // The module may be a dependency's, of which only the added names count.
      if (statement.file().isModule()) {
        addDeclared(Syntax.body(statement).stream(), whole);
      }
    }
  }

  private void addDeclared(Stream<Node> statements, Name around) {
    List<Node> names =
        statements.flatMap(statement -> Syntax.declaredNames(statement).stream()).toList();
    checker.prefetchSymbolsAt(names);
    for (Node name : names) {
      Symbol symbol = checker.symbolAt(name);
      if (symbol != null) {
        addTree(symbol, around.member(name.value()));
      }
    }
  }

  private static Stream<Node> ambientAmong(List<Node> statements, boolean areGlobal) {
    return statements.stream()
        .flatMap(
            statement -> {
              if (moduleName(statement) != null || Syntax.isGlobalBlock(statement)) {
                return Stream.concat(
                    Stream.of(statement),
                    ambientAmong(Syntax.body(statement), moduleName(statement) == null));
              }
              return areGlobal || statement.is(Kind.NAMESPACE_EXPORT_DECLARATION)
                  ? Stream.of(statement)
                  : Stream.empty();
            });
  }

  private static boolean isStatic(Symbol member) {
    int statics =
        SymbolFlag.PROTOTYPE | SymbolFlag.METHOD | SymbolFlag.ACCESSOR | SymbolFlag.ENUM_MEMBER;
    // A static may have the name of a type in the namespace.
    return !member.is(SymbolFlag.TYPE_ALIAS | SymbolFlag.INTERFACE)
        && (member.is(statics)
            || (member.is(SymbolFlag.PROPERTY) && !member.name().equals("default")));
  }

  private Name ambientModule(Symbol module, String pattern) {
    return new Name(new Name.Import(pattern.replace("*", "any"), formOf(unit, module)), "");
  }

  /** The compiler refuses {@code import = require} where it emits only ES modules. */
  public static Name.Form formOf(Unit unit, Symbol module) {
    if (!unit.settings().text("module").startsWith("es")) {
      return Name.Form.REQUIRE;
    }
    return module.exportAssignment() == null ? Name.Form.NAMESPACE : Name.Form.DEFAULT;
  }
}
