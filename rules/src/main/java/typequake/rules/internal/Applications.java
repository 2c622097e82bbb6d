package typequake.rules.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Use;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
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
    Deque<Node> pending = new ArrayDeque<>(appliedIn(syntax));
    while (!pending.isEmpty()) {
      Node declaration = pending.remove();
      if (reached.add(declaration)) {
        pending.addAll(appliedIn(declaration));
      }
    }
    return reached;
  }

  private List<Node> appliedIn(Node syntax) {
    return direct.computeIfAbsent(
        syntax,
        key -> {
          List<Node> references =
              Syntax.subtree(syntax).stream()
                  .filter(node -> node.has(Slot.TYPE_ARGUMENTS))
                  .toList();
          surface
              .checker()
              .prefetchSymbolsAt(
                  references.stream()
                      .map(Syntax::referencedName)
                      .filter(Objects::nonNull)
                      .toList());
          return references.stream()
              .map(node -> Syntax.referenced(node, surface.checker()))
              .filter(symbol -> symbol != null && surface.unit().judges(symbol))
              .distinct()
              .flatMap(symbol -> symbol.declarations().stream())
              .filter(Applications::isHelper)
              .toList();
        });
  }

  /** A large interface is an API, and no step of a computation. */
  private static boolean isHelper(Node declaration) {
    return declaration.is(Kind.TYPE_ALIAS_DECLARATION)
        || (declaration.is(Kind.INTERFACE_DECLARATION)
            && Budget.HELPER_MEMBERS.allows(declaration.children(Slot.MEMBERS).size()));
  }

  public static @Nullable Node aliasAround(Node node) {
    return node.ancestors()
        .filter(each -> each.is(Kind.TYPE_ALIAS_DECLARATION))
        .findFirst()
        .orElse(null);
  }

  /** The type parameter to fill so that a generic use gets its argument at this position. */
  public static Optional<Type> fillable(Use use, int position) {
    if (use.step() instanceof Step.Named named) {
      return named.parameters().stream().skip(position).findFirst();
    }
    return use.step() instanceof Step.Generic generic
        ? generic.arguments().stream()
            .skip(position)
            .findFirst()
            .filter(argument -> argument.is(TypeFlag.TYPE_PARAMETER))
        : Optional.empty();
  }
}
