package typequake.compare.project;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compiler.Checker;
import typequake.compiler.IndexSignature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Follows an expression back to the declaration that gives it its type. */
record Origins(Checker checker) {

  /** Empty where the type comes from the code itself, as that of an element of an array does. */
  Optional<Node> of(Node expression) {
    return follow(expression, 0);
  }

  /** The declaration of what a name, or the last name of a chain, stands for. */
  Optional<Node> named(Node node) {
    Node name =
        node.is(Kind.PROPERTY_ACCESS_EXPRESSION)
            ? node.required(Slot.NAME)
            : requireNonNullElse(Syntax.referencedName(node), node);
    return declarationOf(name.is(Kind.IDENTIFIER) ? checker.symbolAt(name) : null);
  }

  private Optional<Node> follow(Node node, int steps) {
    List<Node> parts = node.children();
    if (!Budget.ORIGIN_STEPS.allows(steps)) {
      return Optional.empty();
    }
    return switch (node.kind()) {
      case PARENTHESIZED_EXPRESSION, AWAIT_EXPRESSION, JSX_EXPRESSION, BINARY_EXPRESSION ->
          follow(parts.get(parts.size() - 1), steps + 1);
      case CONDITIONAL_EXPRESSION ->
          follow(parts.get(Types.admitsUndefined(checker.typeAt(parts.get(2))) ? 2 : 4), steps + 1);
      case CALL_EXPRESSION, NEW_EXPRESSION -> named(parts.get(0));
      case PROPERTY_ACCESS_EXPRESSION ->
          member(
              parts.get(0),
              node.required(Slot.NAME).value(),
              Types.admitsUndefined(checker.typeAt(parts.get(0)))
                  && node.has(Slot.QUESTION_DOT_TOKEN),
              steps);
      case ELEMENT_ACCESS_EXPRESSION ->
          member(parts.get(0), checker.typeAt(parts.get(parts.size() - 1)).value(), false, steps);
      case IDENTIFIER -> variable(node, steps);
      default -> Optional.empty();
    };
  }

  private Optional<Node> variable(Node name, int steps) {
    Node parent = requireNonNull(name.parent());
    Optional<Node> declaration = named(name);
    // In `{ size }`, the name stands for the new property.
    if (declaration.equals(Optional.of(parent)) && !parent.has(Slot.NAME)) {
      declaration = declarationOf(checker.valueOfShorthand(parent));
    }
    return declaration.flatMap(found -> behind(found, steps));
  }

  /** A variable with no type of its own has that of its value. */
  private Optional<Node> behind(Node declaration, int steps) {
    if (declaration.is(Kind.BINDING_ELEMENT)) {
      Node pattern = requireNonNull(declaration.parent());
      Node value = requireNonNull(pattern.parent()).child(Slot.INITIALIZER);
      if (!pattern.is(Kind.OBJECT_BINDING_PATTERN)) {
        return Optional.empty();
      }
      Node name =
          requireNonNullElse(
              declaration.child(Slot.PROPERTY_NAME), declaration.required(Slot.NAME));
      Supplier<Optional<Node>> holder =
          () -> value == null ? Optional.empty() : follow(value, steps + 1);
      return memberOf(checker.typeAt(pattern), name.value(), holder);
    }
    return declaration.is(Kind.VARIABLE_DECLARATION)
            && !declaration.has(Slot.TYPE)
            && declaration.has(Slot.INITIALIZER)
        ? follow(declaration.required(Slot.INITIALIZER), steps + 1)
        : Optional.of(declaration);
  }

  private static Optional<Node> declarationOf(@Nullable Symbol symbol) {
    return Optional.ofNullable(symbol).map(Symbol::resolved).map(Symbol::declaration);
  }

  private Optional<Node> member(Node object, String name, boolean isOfObject, int steps) {
    Supplier<Optional<Node>> holder = () -> follow(object, steps + 1);
    return isOfObject ? holder.get() : memberOf(checker.typeAt(object), name, holder);
  }

  /** A mapped type declares no signature, so the declaration that has the type stands for it. */
  private static Optional<Node> memberOf(
      Type object, String name, Supplier<Optional<Node>> holder) {
    Type present = object.nonNullable();
    Symbol property = name.isEmpty() ? null : present.property(name);
    if (property != null && !present.isTuple()) {
      return Optional.ofNullable(property.declaration()).or(holder);
    }
    if (present.members().stream()
        .anyMatch(member -> Types.isList(member) || member.is(TypeFlag.PRIMITIVE))) {
      return Optional.empty();
    }
    Optional<Node> signature =
        present.indexSignatures().stream()
            .map(IndexSignature::declaration)
            .filter(Objects::nonNull)
            .findFirst();
    return signature.isPresent()
        ? signature.filter(node -> !Types.isLibrary(node.file().path()))
        : holder.get();
  }
}
