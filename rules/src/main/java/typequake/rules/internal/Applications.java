package typequake.rules.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Checker;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Which of the package's generic types apply which others. */
public final class Applications {

  private final Surface surface;
  private final Map<Node, List<Node>> direct = new HashMap<>();

  private Applications(Surface surface) {
    this.surface = surface;
  }

  public static Applications of(Surface surface) {
    return surface.share(Applications.class, () -> new Applications(surface));
  }

  /** The declarations that the syntax applies, directly or through others. */
  public Set<Node> reachedFrom(Node syntax) {
    Set<Node> reached = new LinkedHashSet<>();
    Deque<Node> pending = new ArrayDeque<>(direct.computeIfAbsent(syntax, this::appliedIn));
    while (!pending.isEmpty()) {
      Node declaration = pending.remove();
      if (reached.add(declaration)) {
        pending.addAll(direct.computeIfAbsent(declaration, this::appliedIn));
      }
    }
    return reached;
  }

  private List<Node> appliedIn(Node syntax) {
    Checker checker = surface.checker();
    List<Node> references =
        Syntax.subtree(syntax).stream().filter(node -> node.has(Slot.TYPE_ARGUMENTS)).toList();
    checker.prefetchSymbolsAt(
        references.stream().map(Syntax::referencedName).filter(Objects::nonNull).toList());

    return references.stream()
        .map(node -> Syntax.referenced(node, checker))
        .filter(symbol -> symbol != null && surface.unit().judges(symbol))
        .distinct()
        .flatMap(symbol -> symbol.declarations().stream())
        .filter(Applications::isHelper)
        .toList();
  }

  /** Whether it may compute a type. A large interface is taken for an API. */
  private static boolean isHelper(Node declaration) {
    return declaration.is(Kind.TYPE_ALIAS_DECLARATION)
        || (declaration.is(Kind.INTERFACE_DECLARATION)
            && Budget.HELPER_MEMBERS.allows(declaration.children(Slot.MEMBERS).size()));
  }
}
