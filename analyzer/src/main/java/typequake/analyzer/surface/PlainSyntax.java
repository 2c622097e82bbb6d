package typequake.analyzer.surface;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * Tells from its syntax that a member leads to nothing new: only to primitives, and to named types
 * that the walk has reached in the same position. Unless a rule seeks something in such a member,
 * the compiler is never asked about it.
 */
record PlainSyntax(Places places, Visits visits, Predicate<Node> isSought) {
  /** A member stands in the position of its holder, and a parameter in its own. */
  boolean isPlain(Symbol member, Position holder) {
    Node node =
        member.declaringFiles().size() == 1 && places.unit.judges(member)
            ? member.declaration()
            : null;
    return node != null
        && switch (node.kind()) {
          case PROPERTY_SIGNATURE, PROPERTY_DECLARATION -> annotation(node, holder, holder);
          case PARAMETER -> annotation(node, holder, holder.ofParameters());
          case METHOD_SIGNATURE, METHOD_DECLARATION -> signature(node, holder, holder);
          default -> false;
        };
  }

  private boolean signature(Node node, Position position, Position holder) {
    return !node.has(Slot.TYPE_PARAMETERS)
        && annotation(node, position.ofResult(), holder)
        && node.children(Slot.PARAMETERS).stream()
            .allMatch(each -> annotation(each, position.ofParameters(), holder));
  }

  private boolean annotation(Node declaration, Position position, Position holder) {
    Node type = declaration.child(Slot.TYPE);
    return type != null && !isSought.test(declaration) && type(type, position, holder);
  }

  private boolean type(Node node, Position position, Position holder) {
    return switch (node.kind()) {
      case LITERAL_TYPE -> true;
      case THIS_TYPE -> position == holder;
      case PARENTHESIZED_TYPE, ARRAY_TYPE -> parts(node.children(), position, holder);
      case TYPE_OPERATOR -> !node.isKeyof() && parts(node.children(), position, holder);
      // Several objects that users receive in one union may be hard to call.
      case UNION_TYPE ->
          parts(node.children(), position, holder)
              && (position == Position.INPUT
                  || node.children().stream()
                          .filter(
                              each -> each.kind().isComposedType() && !each.is(Kind.LITERAL_TYPE))
                          .count()
                      < 2);
      case FUNCTION_TYPE -> signature(node, position, holder);
      case TYPE_REFERENCE ->
          parts(node.children(Slot.TYPE_ARGUMENTS), position, holder) && reference(node, position);
      default -> node.kind().isTypeKeyword();
    };
  }

  private boolean parts(List<Node> parts, Position position, Position holder) {
    return parts.stream().allMatch(part -> type(part, position, holder));
  }

  private boolean reference(Node node, Position position) {
    Type type = places.unit.program().checker().typeAt(node);
    Node place = places.site(type, node).place();
    boolean hasArguments = node.has(Slot.TYPE_ARGUMENTS);
    if (type.hasOnly(TypeFlag.PRIMITIVE | TypeFlag.TOP | TypeFlag.TYPE_PARAMETER)) {
      return place.equals(node) ? !hasArguments : visits.hasReached(place, position);
    } else if (!type.is(TypeFlag.OBJECT) || !place.equals(node)) {
      return type.is(TypeFlag.OBJECT) && visits.has(type, position, place);
    }
    // Each mention of another's interface is a use of its own, but only a dictionary is judged
    // there. One may also be the default of a type argument.
    Symbol symbol = type.generic().isClassOrInterface() ? type.symbol() : null;
    return symbol != null
        && !places.unit.judges(symbol)
        && symbol.name().equals(requireNonNull(Syntax.referencedName(node)).value())
        && (type.isArray()
            || (visits.hasMetWhole(type, position)
                && type.indexSignatures().isEmpty()
                && type.generic().typeParameters().size()
                    == node.children(Slot.TYPE_ARGUMENTS).size()));
  }
}
