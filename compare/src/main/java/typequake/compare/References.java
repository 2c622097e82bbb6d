package typequake.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Program;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Which declarations a piece of code leads to, as the pinned engine resolves its names. */
final class References {

  private final Program program;
  private final Set<String> files;
  private final Map<Node, List<Node>> direct = new HashMap<>();

  References(Program program) {
    this.program = program;
    files = new HashSet<>(program.fileNames());
  }

  /** The innermost node at a site, if the program has its file. */
  Optional<Node> at(CodeSite site) {
    String path = Workspace.ROOT + site.file();
    return files.contains(path)
        ? Optional.of(Trees.nodeAt(program.file(path), site.line(), site.column()))
        : Optional.empty();
  }

  /** The innermost declaration or statement around a site. */
  Optional<Node> declarationAt(CodeSite site) {
    return at(site)
        .map(
            node ->
                node.outwards()
                    .filter(each -> Syntax.isDeclaration(each) || Trees.isStatement(each))
                    .findFirst()
                    .orElse(node));
  }

  /** Nearest first. The compiler's own library is left out. */
  List<Node> reachedFrom(Node start) {
    Cuts.at(start);
    Set<Node> seen = new HashSet<>(Set.of(start));
    List<Node> reached = new ArrayList<>(List.of(start));
    for (int next = 0;
        next < reached.size() && Budget.CAUSE_DISTANCE.allows(reached.size() + 1L);
        next++) {
      namedIn(reached.get(next)).stream().filter(seen::add).forEach(reached::add);
    }
    return reached.subList(1, reached.size());
  }

  /** The declarations of the names that a node writes, those of members first. */
  List<Node> namedIn(Node node) {
    return direct.computeIfAbsent(node, this::resolve);
  }

  /** The same for the names of the compiler's own library. */
  List<Node> libraryNamedIn(Node node) {
    return symbolsIn(node)
        .filter(symbol -> !files.containsAll(symbol.declaringFiles()))
        .flatMap(symbol -> symbol.declarations().stream().limit(1))
        .toList();
  }

  private Stream<Symbol> symbolsIn(Node node) {
    List<Node> names = Syntax.subtree(node).stream().filter(References::isUse).toList();
    program.checker().prefetchSymbolsAt(names);
    return names.stream()
        .map(program.checker()::symbolAt)
        .filter(Objects::nonNull)
        .map(Symbol::resolved)
        .distinct();
  }

  private List<Node> resolve(Node node) {
    return symbolsIn(node)
        .filter(
            symbol ->
                !symbol.declaringFiles().isEmpty() && files.containsAll(symbol.declaringFiles()))
        .sorted(Comparator.comparing(symbol -> !symbol.is(SymbolFlag.PROPERTY | SymbolFlag.METHOD)))
        .flatMap(symbol -> symbol.declarations().stream())
        .filter(found -> Syntax.isDeclaration(found) || found.is(Kind.PARAMETER))
        .filter(found -> !found.is(Kind.MODULE_DECLARATION) && !node.contains(found))
        .toList();
  }

  private static boolean isUse(Node node) {
    Node parent = node.parent();
    return node.is(Kind.IDENTIFIER)
        && parent != null
        && !(Syntax.isDeclaration(parent) && node.equals(parent.child(Slot.NAME)));
  }
}
