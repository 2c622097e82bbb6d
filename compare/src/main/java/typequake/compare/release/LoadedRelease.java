package typequake.compare.release;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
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
    return symbol.declaringFiles().stream().anyMatch(this::owns);
  }

  /** Leaves out those that a dependency or the library adds. */
  List<Node> declarationsOf(@Nullable Symbol symbol) {
    return symbol == null || !owns(symbol)
        ? List.of()
        : symbol.declarations().stream().filter(node -> owns(node.file().path())).toList();
  }
}
