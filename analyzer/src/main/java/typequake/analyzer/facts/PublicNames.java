package typequake.analyzer.facts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** Asks the checker which declarations the users of a package can name. */
final class PublicNames {
  private PublicNames() {}

  /** Takes the package's own files in the program. Their members are left out. */
  static Set<Node> of(LoadedPackage loaded, List<SourceFile> files) {
    Checker checker = loaded.program().checker();
    Set<Node> found = new HashSet<>();
    List<Node> ambient = new ArrayList<>();
    files.forEach(file -> addAmbient(file.statements(), !file.isModule(), ambient, found));
    List<Symbol> level =
        Stream.concat(
                checker
                    .mapInWaves(
                        loaded.entries(),
                        entry -> Optional.ofNullable(checker.moduleOf(entry.file())))
                    .stream(),
                checker
                    .mapInWaves(ambient, name -> Optional.ofNullable(checker.symbolAt(name)))
                    .stream())
            .flatMap(Optional::stream)
            .toList();
    Set<Symbol> seen = new HashSet<>();
    while (!level.isEmpty()) {
      List<Symbol> own =
          level.stream()
              .filter(
                  symbol ->
                      symbol.declaringFiles().stream().anyMatch(loaded.workspace()::owns)
                          && seen.add(symbol))
              .toList();
      own.forEach(symbol -> found.addAll(symbol.declarations()));
      List<Symbol> members =
          checker
              .mapInWaves(
                  own.stream().filter(symbol -> symbol.is(SymbolFlag.MODULE)).toList(),
                  PublicNames::membersOf)
              .stream()
              .flatMap(List::stream)
              .toList();
      level = checker.mapInWaves(members, Symbol::resolved);
    }
    return found;
  }

  private static List<Symbol> membersOf(Symbol namespace) {
    Symbol whole = namespace.name().startsWith("\"") ? namespace.exportAssignment() : null;
    return Stream.concat(Stream.ofNullable(whole), namespace.exports().stream()).toList();
  }

  /**
   * Globals are public as they stand. The names are those of namespaces and modules, to be opened.
   */
  private static void addAmbient(
      List<Node> statements, boolean areGlobal, List<Node> names, Set<Node> found) {
    for (Node statement : statements) {
      boolean isModule = statement.is(Kind.MODULE_DECLARATION);
      if (Syntax.isGlobalBlock(statement)) {
        found.add(statement);
        addAmbient(Syntax.body(statement), true, names, found);
      } else if (isModule && (areGlobal || statement.required(Slot.NAME).is(Kind.STRING_LITERAL))) {
        found.add(statement);
        names.add(statement.required(Slot.NAME));
        addAmbient(Syntax.body(statement), false, names, found);
      } else if (areGlobal) {
        Syntax.declaredNames(statement).forEach(name -> found.add(requireNonNull(name.parent())));
      }
    }
  }
}
