package typequake.rules.usage;

import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Finds where a script mentions a local variable or a field. */
final class Mentions {
  private final Map<Node, Map<String, List<Node>>> byScope = new HashMap<>();

  /** The identifiers of that text below a node. */
  List<Node> named(Node scope, String name) {
    return byScope
        .computeIfAbsent(
            scope,
            key ->
                key.descendants().stream()
                    .filter(node -> node.is(Kind.IDENTIFIER, Kind.PRIVATE_IDENTIFIER))
                    .collect(groupingBy(Node::value)))
        .getOrDefault(name, List.of());
  }

  /** Of a variable that the function around it declares, or of {@code this.name}. Else empty. */
  List<Node> of(Node target) {
    Node function = Js.functionAround(target);
    if (isField(target)) {
      Node owner =
          function.is(Kind.CONSTRUCTOR, Kind.METHOD_DECLARATION)
              ? Js.parent(function)
              : Js.functionAround(function);
      return named(owner, Js.name(target)).stream()
          .map(Js::parent)
          .filter(Mentions::isField)
          .toList();
    }
    List<Node> all = target.is(Kind.IDENTIFIER) ? named(function, target.value()) : List.of();
    List<Node> scopes = all.stream().filter(Mentions::isDeclared).map(Mentions::scopeOf).toList();
    Function<Node, Optional<Node>> scopeAround =
        name -> name.ancestors().filter(scopes::contains).findFirst();
    Optional<Node> own = scopeAround.apply(target);
    return all.stream()
        .filter(name -> own.isPresent() && !isKey(name) && scopeAround.apply(name).equals(own))
        .toList();
  }

  static boolean isField(Node node) {
    return node.is(Kind.PROPERTY_ACCESS_EXPRESSION)
        && node.required(Slot.EXPRESSION).is(Kind.THIS_KEYWORD);
  }

  private static boolean isDeclared(Node name) {
    return Js.isIn(name, Slot.NAME)
        && Set.of(Kind.PARAMETER, Kind.VARIABLE_DECLARATION, Kind.BINDING_ELEMENT)
            .contains(Js.parent(name).kind());
  }

  private static boolean isKey(Node name) {
    return Js.isIn(name, Slot.PROPERTY_NAME)
        || (Js.isIn(name, Slot.NAME)
            && !isDeclared(name)
            && !Js.parent(name).is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT));
  }

  /** A function, a block, a loop or a {@code catch}. */
  private static Node scopeOf(Node name) {
    Node holder =
        Js.parent(
            name.ancestors()
                .filter(each -> each.is(Kind.PARAMETER, Kind.VARIABLE_DECLARATION))
                .findFirst()
                .orElse(name));
    if (!holder.is(Kind.VARIABLE_DECLARATION_LIST)) {
      return holder;
    }
    Node statement = Js.parent(holder);
    return holder.file().text().startsWith("var", holder.start())
        ? Js.functionAround(holder)
        : statement.is(Kind.VARIABLE_STATEMENT) ? Js.parent(statement) : statement;
  }
}
