package typequake.rules.examples;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.regex.Pattern;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** The liberties that an example takes, whose errors say nothing about the package. */
final class Sketches {
  private static final Pattern FAILS =
      Pattern.compile(
          "(?i)error|throw|fail|invalid|wrong|\\b(bad|before|old|nope|deprecated|rejected)\\b"
              + "|(not|n't) (be )?(allowed|assignable|work|compile|ok|valid|do)|[❌✗✘🚫]");

  /** The calls by which a script adds members or options to a library. */
  private static final Pattern EXTENDS =
      Pattern.compile("use|extend|register|mixin|plugin|decorate.*|add(Method|Plugin)|define.*");

  private Sketches() {}

  /**
   * Whether a comment beside or above the statement, or an assertion around it, expects an error.
   */
  static boolean isMeantToFail(Node node) {
    SourceFile file = node.file();
    Node statement =
        node.outwards()
            .filter(
                each ->
                    each.parent() == null || each.parent().children(Slot.STATEMENTS).contains(each))
            .findFirst()
            .orElseThrow();
    int from = file.line(statement.fullStart()) + (statement.fullStart() == 0 ? 0 : 1);
    int to = file.line(statement.end()) + 1;
    return file.comments().entrySet().stream()
            .filter(
                comment -> from <= file.line(comment.getKey()) && file.line(comment.getKey()) <= to)
            .anyMatch(comment -> FAILS.matcher(comment.getValue()).find())
        || statement
            .ancestors()
            .filter(each -> each.is(Kind.CALL_EXPRESSION))
            .anyMatch(call -> FAILS.matcher(call.required(Slot.EXPRESSION).text()).find())
        || node.ancestors()
            .filter(each -> each.is(Kind.CALL_EXPRESSION))
            .anyMatch(
                call ->
                    call.required(Slot.EXPRESSION)
                        .text()
                        .toLowerCase(Locale.ROOT)
                        .contains("throw"));
  }

  /** Whether the example itself adds the member: it assigns it, or has it as a key or a string. */
  static boolean isOwnMember(Node name) {
    return name.file().root().descendants().stream()
        .filter(node -> node.value().equals(name.value()))
        .anyMatch(
            node -> {
              Node parent = requireNonNull(node.parent());
              Node operator = requireNonNull(parent.parent()).child(Slot.OPERATOR);
              return node.is(Kind.STRING_LITERAL)
                  ? !node.file().imports().contains(node)
                  : parent.is(Kind.PROPERTY_ASSIGNMENT)
                      || parent.is(Kind.METHOD_DECLARATION)
                      || (operator != null
                          && operator.kind().isAssignment()
                          && node.end() <= operator.start());
            });
  }

  static boolean mayUsePlugin(SourceFile file, Unit unit) {
    return file.root().find(Kind.CALL_EXPRESSION).stream()
        .map(call -> Syntax.lastOf(call.required(Slot.EXPRESSION)).value())
        .anyMatch(EXTENDS.asMatchPredicate());
  }

  /**
   * Whether the value's type may be wider than the value: it may be null or is unknown, or it comes
   * from a variable in which the compiler has widened a literal.
   */
  static boolean isLoose(Node value, Checker checker) {
    if (value.kind().isFunction()) {
      return false;
    }
    if (value.is(Kind.PROPERTY_ASSIGNMENT)) {
      return isLoose(value.required(Slot.INITIALIZER), checker);
    }
    if (Refusals.LITERAL_PARTS.contains(value.kind()) || value.is(Kind.SPREAD_ASSIGNMENT)) {
      return value.children().stream().anyMatch(part -> isLoose(part, checker));
    }
    Type type = checker.typeAt(value);
    if (type.is(TypeFlag.TOP) || (type.is(TypeFlag.UNION) && !type.is(TypeFlag.BOOLEAN))) {
      return true;
    }
    return !Refusals.isCall(value)
        && value.find(Kind.IDENTIFIER).stream()
            .anyMatch(name -> checker.typeAt(name).is(TypeFlag.ANY) || isWidened(name, checker));
  }

  private static boolean isWidened(Node name, Checker checker) {
    Node parent = requireNonNull(name.parent());
    Symbol symbol =
        parent.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
            ? checker.valueOfShorthand(parent)
            : checker.symbolAt(name);
    Node variable = Syntax.declarationOf(symbol, Kind.VARIABLE_DECLARATION);
    if (variable == null || !variable.file().equals(name.file()) || variable.has(Slot.TYPE)) {
      return false;
    }
    Node first = variable.child(Slot.INITIALIZER);
    return first == null || !Refusals.isCall(first);
  }

  /**
   * Whether it is an object, a function or a class of the example, which shows only what it is
   * about.
   */
  static boolean isAbridged(Node value, Checker checker) {
    return !value.find(Kind.OBJECT_LITERAL_EXPRESSION).isEmpty()
        || (value.isExpression()
            && checker.typeAt(value).isDeclaredIn(value.file().path()::equals));
  }
}
