package typequake.rules.usage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Small questions about the tree of a script. */
final class Js {
  private Js() {}

  static Node parent(Node node) {
    return requireNonNull(node.parent());
  }

  static boolean isIn(Node node, Slot slot) {
    return node.equals(parent(node).child(slot));
  }

  /** The operator of a binary expression, and the kind of any other node. */
  static Kind operator(Node node) {
    return (node.is(Kind.BINARY_EXPRESSION) ? node.required(Slot.OPERATOR) : node).kind();
  }

  static boolean isUndefined(Node node) {
    return node.is(Kind.VOID_EXPRESSION)
        || (node.is(Kind.IDENTIFIER) && node.value().equals("undefined"));
  }

  /** A value that is written out, and that says more than "nothing". */
  static boolean isLiteral(Node node) {
    return switch (node.kind()) {
      case STRING_LITERAL -> !node.value().isEmpty();
      case NUMERIC_LITERAL -> !node.text().equals("0");
      case TRUE_KEYWORD,
          FALSE_KEYWORD,
          OBJECT_LITERAL_EXPRESSION,
          FUNCTION_EXPRESSION,
          ARROW_FUNCTION ->
          true;
      default -> false;
    };
  }

  /** The {@code b} of {@code b}, {@code a.b}, {@code a["b"]} and {@code { b: c }}; else empty. */
  static String name(Node node) {
    Node key = node.child(Slot.ARGUMENT);
    return key != null && key.is(Kind.STRING_LITERAL)
        ? key.value()
        : requireNonNullElse(node.child(Slot.NAME), node).value();
  }

  /** What a call calls, without the {@code (0, a.default)} that compilers put around it. */
  static Node callee(Node call) {
    Node callee = call.required(Slot.EXPRESSION);
    callee = callee.is(Kind.PARENTHESIZED_EXPRESSION) ? callee.required(Slot.EXPRESSION) : callee;
    return operator(callee) == Kind.COMMA_TOKEN ? callee.required(Slot.RIGHT) : callee;
  }

  /** The name of what a call or a {@code new} calls; empty for any other node. */
  static String called(Node node) {
    if (!node.is(Kind.CALL_EXPRESSION, Kind.NEW_EXPRESSION)) {
      return "";
    }
    Node callee = callee(node);
    boolean isDefault = name(callee).equals("default") && callee.has(Slot.EXPRESSION);
    return name(isDefault ? callee.required(Slot.EXPRESSION) : callee);
  }

  static boolean isCalled(Node node) {
    return parent(node).is(Kind.CALL_EXPRESSION) && isIn(node, Slot.EXPRESSION);
  }

  /** What is put into this variable or property here. For a parameter that is its own name. */
  static @Nullable Node assigned(Node target) {
    Node parent = parent(target);
    if (isIn(target, Slot.NAME) && !parent.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)) {
      return parent.is(Kind.VARIABLE_DECLARATION) ? parent.child(Slot.INITIALIZER) : parent;
    }
    return operator(parent).isAssignment() && isIn(target, Slot.LEFT)
        ? parent.child(Slot.RIGHT)
        : null;
  }

  static Node functionAround(Node node) {
    return node.ancestors()
        .filter(each -> each.kind().isFunction())
        .findFirst()
        .orElse(node.file().root());
  }

  /** Whether what is written here may be there when the other node runs. */
  static boolean mayPrecede(Node target, Node other) {
    if (!functionAround(target).equals(functionAround(other))) {
      return true;
    }
    Node shared = target.ancestors().filter(each -> each.contains(other)).findFirst().orElseThrow();
    boolean areBranches =
        shared.is(Kind.IF_STATEMENT, Kind.CONDITIONAL_EXPRESSION)
            && !shared.children().get(0).contains(target);
    return (parent(target).end() <= other.start() && !areBranches)
        || shared.outwards().anyMatch(each -> each.is(Kind.WHILE_STATEMENT, Kind.FOR_STATEMENT));
  }
}
