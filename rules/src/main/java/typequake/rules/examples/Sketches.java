package typequake.rules.examples;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.examples.Example;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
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
              + "|(not|n't) (be )?(allowed|assignable|work|compile|ok|valid|do|have any)|no effect|ignored|[❌✗✘🚫]");

  /** The calls by which a script adds members or options to a library. */
  private static final Pattern EXTENDS =
      Pattern.compile("use|extend|register|mixin|plugin|decorate.*|add(Method|Plugin)|define.*");

  private static final Pattern PLACEHOLDER =
      Pattern.compile("foo|bar|baz|my[A-Z].*|custom(Event|Option|Prop|Property|Field|Key|Method)");

  /** The globals that an example means. Others, such as {@code parent}, are names left out. */
  private static final Set<String> GLOBALS = Set.of("console", "document", "window");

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
        || isOnlyTried(statement)
        || node.ancestors()
            .filter(
                each ->
                    each.is(Kind.CALL_EXPRESSION) && !each.required(Slot.EXPRESSION).contains(node))
            .anyMatch(call -> FAILS.matcher(call.required(Slot.EXPRESSION).text()).find());
  }

  /** A {@code try} around one call, whose result nothing takes, shows what that throws. */
  private static boolean isOnlyTried(Node statement) {
    Node attempt = statement.enclosing(Kind.TRY_STATEMENT);
    return attempt != null
        && attempt.children().get(0).children().equals(List.of(statement))
        && statement.is(Kind.EXPRESSION_STATEMENT)
        && Refusals.isCall(statement.required(Slot.EXPRESSION));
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
                  : parent.is(Kind.PROPERTY_ASSIGNMENT, Kind.METHOD_DECLARATION)
                      || (operator != null
                          && operator.kind().isAssignment()
                          && node.end() <= operator.start());
            });
  }

  /** Whether the name is a placeholder, or the example extends the library. */
  static boolean mayUsePlugin(Node name) {
    return PLACEHOLDER.matcher(name.value()).matches()
        || name.file().root().find(Kind.CALL_EXPRESSION).stream()
            .map(call -> Syntax.lastOf(call.required(Slot.EXPRESSION)).value())
            .anyMatch(EXTENDS.asMatchPredicate());
  }

  /**
   * Whether the value's type may be wider than the value: it may be null or is unknown, or it comes
   * from a variable in which the compiler has widened a literal.
   */
  static boolean isLoose(Node value, Example example, Checker checker) {
    if (value.kind().isFunction() || value.is(Kind.STRING_LITERAL)) {
      return false;
    }
    if (value.is(Kind.PROPERTY_ASSIGNMENT)) {
      return isLoose(value.required(Slot.INITIALIZER), example, checker);
    }
    if (Refusals.LITERAL_PARTS.contains(value.kind()) || value.is(Kind.SPREAD_ASSIGNMENT)) {
      return value.children().stream().anyMatch(part -> isLoose(part, example, checker));
    }
    Type type = checker.typeAt(value);
    if (type.is(TypeFlag.TOP) || (type.is(TypeFlag.UNION) && !type.is(TypeFlag.BOOLEAN))) {
      return true;
    }
    if (value.is(Kind.IDENTIFIER)
        && (example.guessed().contains(value.value()) || isGlobalByChance(value, checker))) {
      return true;
    }
    return !Refusals.isCall(value)
        && value.find(Kind.IDENTIFIER).stream()
            .anyMatch(name -> checker.typeAt(name).is(TypeFlag.ANY) || isWidened(name, checker));
  }

  /** One block may show several files, each with its own variable of a name. */
  static boolean isRedeclared(Node value, Checker checker) {
    Symbol symbol = value.is(Kind.IDENTIFIER) ? checker.symbolAt(value) : null;
    return symbol != null
        && symbol.declarations().stream()
                .filter(
                    each -> each.is(Kind.VARIABLE_DECLARATION) && each.file().equals(value.file()))
                .count()
            > 1;
  }

  private static boolean isGlobalByChance(Node name, Checker checker) {
    Symbol symbol = symbolOf(name, checker);
    return symbol != null
        && symbol.is(SymbolFlag.VARIABLE)
        && symbol.isDeclaredIn(Types::isLibrary)
        && Character.isLowerCase(name.value().charAt(0))
        && !GLOBALS.contains(name.value());
  }

  private static @Nullable Symbol symbolOf(Node name, Checker checker) {
    Node parent = requireNonNull(name.parent());
    return parent.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
        ? checker.valueOfShorthand(parent)
        : checker.symbolAt(name);
  }

  private static boolean isWidened(Node name, Checker checker) {
    Node variable = Syntax.declarationOf(symbolOf(name, checker), Kind.VARIABLE_DECLARATION);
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
