package typequake.analyzer.surface;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  /** A declaration of the package that a consumer can write. */
  public record Root(Symbol symbol, Name name) {}

  private final Unit unit;
  private final Checker checker;
  private final List<Root> roots = new ArrayList<>();
  private final Set<Symbol> seen = new HashSet<>();
  private final Map<String, Name> byDeclaration = new HashMap<>();
  private final Deque<Root> namespaces = new ArrayDeque<>();

  public PublicApi(Unit unit, List<Entry> otherEntries) {
    this.unit = unit;
    checker = unit.program().checker();
    Set<String> loaded = new HashSet<>(unit.program().fileNames());
    List<Entry> entries =
        Stream.concat(unit.entries().stream(), otherEntries.stream())
            .distinct()
            .filter(entry -> loaded.contains(entry.file()))
            .toList();
    checker.inWaves(
        entries,
        entry ->
            Optional.ofNullable(checker.moduleOf(entry.file()))
                .map(
                    module ->
                        Objects.requireNonNullElse(module.exportAssignment(), module).resolved())
                .filter(module -> module.is(SymbolFlag.MODULE))
                .ifPresent(module -> checker.inWaves(module.exports(), Symbol::resolved)));
    entries.forEach(this::addEntry);
    for (SourceFile file : unit.files()) {
      addAmbient(file.statements(), !file.isModule());
    }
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
    Symbol global =
        checker.global(symbol.name(), SymbolFlag.TYPE | SymbolFlag.VALUE | SymbolFlag.NAMESPACE);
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
        form = entry.byRequire() ? wholeOf(module) : Name.Form.DEFAULT;
      }
      addModule(module, new Name(new Name.Import(entry.specifier(), form), ""));
    }
  }

  private void addModule(Symbol module, Name name) {
    Symbol assigned = module.exportAssignment();
    add(assigned == null ? module : assigned, name);
    // Breadth first, so that each declaration gets its shortest name.
    while (!namespaces.isEmpty()) {
      Root namespace = namespaces.remove();
      checker.inWaves(namespace.symbol().exports(), Symbol::resolved);
      for (Symbol export : namespace.symbol().exports()) {
        boolean isStatic =
            export.is(
                    SymbolFlag.PROTOTYPE
                        | SymbolFlag.METHOD
                        | SymbolFlag.ACCESSOR
                        | SymbolFlag.ENUM_MEMBER)
                || (export.is(SymbolFlag.PROPERTY) && !export.name().equals("default"));
        if (!isStatic && Name.isIdentifier(export.name())) {
          add(export, namespace.name().member(export.name()));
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
    if (symbol.is(SymbolFlag.MODULE)
        && symbol.declaringFiles().stream().anyMatch(unit.workspace()::owns)) {
      namespaces.add(new Root(symbol, name));
    }
  }

  private void addAmbient(List<Node> statements, boolean isGlobal) {
    if (isGlobal) {
      statements.forEach(statement -> checker.prefetchSymbolsAt(Syntax.declaredNames(statement)));
    }
    for (Node statement : statements) {
      Node name = statement.child(Slot.NAME);
      if (name != null && name.is(Kind.STRING_LITERAL)) {
        Symbol module = checker.symbolAt(name);
        if (module != null && !name.value().startsWith(".")) {
          addAugmented(module, statement, ambientModule(module, name.value()));
        }
        addAmbient(Syntax.body(statement), false);
      } else if (Syntax.isGlobalBlock(statement)) {
        addAmbient(Syntax.body(statement), true);
      } else if (isGlobal) {
        for (Node declared : Syntax.declaredNames(statement)) {
          Symbol symbol = checker.symbolAt(declared);
          if (symbol != null && Name.isIdentifier(declared.value())) {
            addModuleOrMember(symbol, new Name(null, declared.value()));
          }
        }
      }
    }
  }

  /** The module may be a dependency's, of which only the added names count. */
  private void addAugmented(Symbol module, Node declaration, Name name) {
    addModule(module, name);
    if (declaration.file().isModule()) {
      List<Node> added =
          Syntax.body(declaration).stream()
              .flatMap(statement -> Syntax.declaredNames(statement).stream())
              .toList();
      checker.prefetchSymbolsAt(added);
      for (Node declared : added) {
        Symbol symbol = checker.symbolAt(declared);
        if (symbol != null) {
          addModuleOrMember(symbol, name.member(declared.value()));
        }
      }
    }
  }

  private void addModuleOrMember(Symbol symbol, Name name) {
    if (symbol.is(SymbolFlag.MODULE)) {
      addModule(symbol, name);
    } else {
      add(symbol, name);
    }
  }

  private Name ambientModule(Symbol module, String pattern) {
    return new Name(new Name.Import(pattern.replace("*", "any"), wholeOf(module)), "");
  }

  /** The compiler refuses {@code import = require} where it emits only ES modules. */
  private Name.Form wholeOf(Symbol module) {
    if (!unit.settings().text("module").startsWith("es")) {
      return Name.Form.REQUIRE;
    }
    return module.exportAssignment() == null ? Name.Form.NAMESPACE : Name.Form.DEFAULT;
  }
}
