package typequake.analyzer.surface;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * Finds the types that are built from a name that does not resolve, and so are not the real ones.
 */
public final class Echoes {
  private static final Set<Kind> LOOKUPS =
      Set.of(
          Kind.TYPE_REFERENCE,
          Kind.EXPRESSION_WITH_TYPE_ARGUMENTS,
          Kind.IMPORT_TYPE,
          Kind.TYPE_QUERY,
          Kind.INDEXED_ACCESS_TYPE);

  private Echoes() {}

  /**
   * Follows aliases, bases, constraints and type arguments. A member that is {@code any} leaves the
   * type around it as it is, so members are not followed.
   */
  public static boolean isAt(Node place, Checker checker) {
    Set<Node> seen = new HashSet<>();
    for (Deque<Node> open = new ArrayDeque<>(List.of(place)); !open.isEmpty(); ) {
      Node node = open.remove();
      if (!seen.add(node)) {
        continue;
      }
      if (LOOKUPS.contains(node.kind())) {
        Symbol named = namedBy(node, checker);
        if (named != null && !named.declaringFiles().isEmpty()) {
          open.addAll(named.isDeclaredIn(Types::isLibrary) ? List.of() : named.declarations());
        } else if (!node.is(Kind.INDEXED_ACCESS_TYPE) && checker.typeAt(node).isError()) {
          return true;
        }
      }
      if (!node.is(Kind.SOURCE_FILE) && !node.is(Kind.MODULE_DECLARATION)) {
        Set<Node> members = new HashSet<>(node.children(Slot.MEMBERS));
        node.children().stream().filter(part -> !members.contains(part)).forEach(open::add);
      }
    }
    return false;
  }

  private static @Nullable Symbol namedBy(Node lookup, Checker checker) {
    List<Node> parts = lookup.children();
    if (lookup.is(Kind.INDEXED_ACCESS_TYPE)) {
      return parts.get(1).is(Kind.LITERAL_TYPE)
          ? checker.typeAt(parts.get(0)).property(parts.get(1).children().get(0).value())
          : null;
    }
    Symbol value =
        lookup.is(Kind.TYPE_QUERY) ? checker.symbolAt(Syntax.lastOf(parts.get(0))) : null;
    return value == null ? Syntax.referenced(lookup, checker) : value.resolved();
  }

  /** The annotation in which the compiler reports an error, or else the declaration. */
  public static Node around(Node error) {
    Node owner =
        error
            .outwards()
            .filter(each -> each.is(Kind.PARAMETER) || each.kind().isDeclaration())
            .findFirst()
            .orElse(error);
    Node type = owner.child(Slot.TYPE);
    return type != null && type.contains(error) ? type : owner;
  }
}
