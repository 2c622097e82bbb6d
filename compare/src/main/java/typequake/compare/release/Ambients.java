package typequake.compare.release;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** The globals and the named modules that some files declare or add to. */
record Ambients(Set<String> globals, Map<String, Symbol> modules) {
  static Ambients of(LoadedRelease edition) {
    return of(
        edition,
        edition.program().fileNames().stream().filter(edition.loaded().workspace()::owns).toList());
  }

  static Ambients of(LoadedRelease edition, Collection<String> files) {
    Ambients found = new Ambients(new TreeSet<>(), new TreeMap<>());
    Set<String> loaded = Set.copyOf(edition.program().fileNames());
    for (String path : files.stream().filter(loaded::contains).toList()) {
      SourceFile file = edition.program().file(path);
      found.add(file.statements(), !file.isModule(), edition.checker());
    }
    return found;
  }

  private void add(List<Node> statements, boolean areGlobal, Checker checker) {
    for (Node statement : statements) {
      Node name = statement.child(Slot.NAME);
      if (name != null && name.is(Kind.STRING_LITERAL)) {
        Symbol module = name.value().startsWith(".") ? null : checker.symbolAt(name);
        if (module != null) {
          modules.putIfAbsent(name.value(), module);
        }
        add(Syntax.body(statement), false, checker);
      } else if (Syntax.isGlobalBlock(statement)) {
        add(Syntax.body(statement), true, checker);
      } else if (areGlobal || statement.is(Kind.NAMESPACE_EXPORT_DECLARATION)) {
        Syntax.declaredNames(statement).forEach(declared -> globals.add(declared.value()));
      }
    }
  }
}
