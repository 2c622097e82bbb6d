package typequake.compare.release;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Checker;
import typequake.compiler.Program;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Node;

/**
 * One release inside one program.
 *
 * @param followed the dependencies whose declarations are compared like its own
 */
record LoadedRelease(LoadedPackage loaded, Program program, Set<String> followed) {
  Checker checker() {
    return program.checker();
  }

  boolean owns(String path) {
    Workspace workspace = loaded.workspace();
    return workspace.owns(path)
        || (!followed.isEmpty()
            && workspace
                .ownerOf(path)
                .filter(owner -> followed.contains(owner.content().name()))
                .isPresent());
  }

  boolean owns(Symbol symbol) {
    return symbol.isDeclaredIn(this::owns);
  }

  List<String> ownFiles() {
    return program.fileNames().stream().filter(this::owns).toList();
  }

  /** The globals and the named modules that some files declare or add to. */
  record Ambient(Set<String> globals, Map<String, Symbol> modules) {}

  Ambient ambient() {
    return ambientIn(loaded.workspace()::owns);
  }

  Ambient ambientIn(Predicate<String> files) {
    Ambient found = new Ambient(new TreeSet<>(), new TreeMap<>());
    for (Node statement :
        program.fileNames().stream()
            .filter(files)
            .map(program::file)
            .flatMap(PublicApi::ambientIn)
            .toList()) {
      Node name = PublicApi.moduleName(statement);
      if (name != null && !name.value().startsWith(".")) {
        found.modules().computeIfAbsent(name.value(), key -> checker().symbolAt(name));
      } else if (!Syntax.isGlobalBlock(statement)) {
        Syntax.declaredNames(statement).forEach(declared -> found.globals().add(declared.value()));
      }
    }
    return found;
  }

  /** Leaves out those that a dependency or the library adds. */
  List<Node> declarationsOf(@Nullable Symbol symbol) {
    return symbol == null || !owns(symbol)
        ? List.of()
        : symbol.declarations().stream().filter(node -> owns(node.file().path())).toList();
  }
}
