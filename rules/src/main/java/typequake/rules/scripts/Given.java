package typequake.rules.scripts;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** A place where a script gives its user a value, whose sort the syntax alone tells. */
record Given(Sort sort, Node place, boolean isAlways) {
  /** With its words, its type, and the flags of the types that have room for it. */
  enum Sort {
    PROMISE("a `Promise`", "Promise<never>", 0),
    NULL("`null`", "null", TypeFlag.NULL),
    NOTHING("nothing", "undefined", TypeFlag.UNDEFINED),
    STRING(
        "a string",
        "string",
        TypeFlag.STRING | TypeFlag.STRING_LITERAL | TypeFlag.TEMPLATE | TypeFlag.STRING_MAPPING),
    NUMBER("a number", "number", TypeFlag.NUMBER | TypeFlag.NUMBER_LITERAL | TypeFlag.ENUM),
    BOOLEAN("a boolean", "boolean", TypeFlag.BOOLEAN | TypeFlag.BOOLEAN_LITERAL),
    OBJECT("an object", "object", TypeFlag.OBJECT | TypeFlag.NON_PRIMITIVE),
    THIS("`this`", "object", TypeFlag.OBJECT | TypeFlag.NON_PRIMITIVE),
    FUNCTION("a function", "() => never", TypeFlag.OBJECT | TypeFlag.NON_PRIMITIVE),
    CLASS("a class", "new () => never", 0);

    final String phrase;
    final String type;
    private final int flags;

    Sort(String phrase, String type, int flags) {
      this.phrase = phrase;
      this.type = type;
      this.flags = flags;
    }
  }

  /**
   * Any other sort counts only where the function returns nothing else, since it may be a last
   * resort.
   */
  private static final Set<Sort> SOMETIMES =
      Set.of(Sort.NULL, Sort.NOTHING, Sort.BOOLEAN, Sort.PROMISE);

  /** A result of {@code void} hides a value, but not one that is always there to chain or await. */
  boolean fits(Type declared) {
    boolean isHidden = !isAlways || (sort != Sort.THIS && sort != Sort.PROMISE);
    return Types.sidesOfMembers(declared)
        .anyMatch(
            each ->
                each.is(sort.flags | TypeFlag.TOP | TypeFlag.NEVER | TypeFlag.DEFERRED)
                    || (each.is(TypeFlag.VOID) && isHidden)
                    || (sort == Sort.PROMISE && each.lookUp("then") != null)
                    || (sort == Sort.CLASS
                        && (each.signatures(Signature.Sort.CALL).isEmpty()
                            || !each.signatures(Signature.Sort.CONSTRUCT).isEmpty())));
  }

  /** What a function returns, without what it may keep for arguments that the types refuse. */
  static List<Given> by(Node function) {
    Node body = function.child(Slot.BODY);
    if (body == null || function.has(Slot.ASTERISK_TOKEN) || function.is(Kind.CONSTRUCTOR)) {
      return List.of();
    } else if (function.hasModifier(Kind.ASYNC_KEYWORD)) {
      return List.of(new Given(Sort.PROMISE, function, true));
    }
    List<Node> exits = body.is(Kind.BLOCK) ? exits(body).toList() : List.of(body);
    if (exits.isEmpty()
        || (exits.equals(body.children())
            && values(exits.get(0))
                .allMatch(each -> sortOf(each).equals(Optional.of(Sort.NOTHING))))) {
      // A stub is there to be overridden, and a single call may be one that throws.
      return body.children().size() > 1
          ? List.of(new Given(Sort.NOTHING, function, true))
          : List.of();
    }
    List<Node> values =
        exits.stream()
            .filter(exit -> !exit.is(Kind.THROW_STATEMENT))
            .flatMap(Given::values)
            .toList();
    boolean isAlways = values.stream().map(Given::sortOf).distinct().count() == 1;
    return values.stream()
        .flatMap(value -> sortOf(value).map(sort -> new Given(sort, value, isAlways)).stream())
        .filter(
            given ->
                isAlways
                    || (SOMETIMES.contains(given.sort())
                        && !given.isBehindTestOfArgument(function)))
        .toList();
  }

  private boolean isBehindTestOfArgument(Node function) {
    List<String> parameters =
        function.children(Slot.PARAMETERS).stream()
            .map(each -> each.required(Slot.NAME).value())
            .toList();
    // What follows a switch stands for its default.
    Stream<Node> before =
        Syntax.body(function).stream()
            .filter(each -> each.is(Kind.SWITCH_STATEMENT) && each.end() <= place.start());
    return Stream.concat(before, place.ancestors().takeWhile(each -> !each.equals(function)))
        .filter(Given::isChoice)
        .flatMap(choice -> Syntax.subtree(choice.children().get(0)).stream())
        .anyMatch(
            each ->
                each.is(Kind.IDENTIFIER)
                    && (parameters.contains(each.value()) || each.value().equals("arguments")));
  }

  private static boolean isChoice(Node node) {
    return node.is(Kind.IF_STATEMENT, Kind.CONDITIONAL_EXPRESSION, Kind.SWITCH_STATEMENT);
  }

  private static Stream<Node> exits(Node node) {
    return node.is(Kind.RETURN_STATEMENT, Kind.THROW_STATEMENT)
        ? Stream.of(node)
        : node.children().stream()
            .filter(each -> !each.isExpression() && !each.kind().isFunction())
            .flatMap(Given::exits);
  }

  /** The expressions that it may come to. */
  private static Stream<Node> values(Node node) {
    List<Node> parts = node.children();
    Kind kind = (node.is(Kind.BINARY_EXPRESSION) ? node.required(Slot.OPERATOR) : node).kind();
    return switch (kind) {
      case CONDITIONAL_EXPRESSION -> Stream.of(parts.get(2), parts.get(4)).flatMap(Given::values);
      case RETURN_STATEMENT, PARENTHESIZED_EXPRESSION, COMMA_TOKEN ->
          parts.isEmpty() ? Stream.of(node) : values(parts.get(parts.size() - 1));
      case BAR_BAR_TOKEN, QUESTION_QUESTION_TOKEN ->
          Stream.concat(Stream.of(node), values(node.required(Slot.RIGHT)));
      default -> Stream.of(node);
    };
  }

  /** For an older target, tsc and esbuild turn an async body into the call of a helper. */
  private static Optional<Sort> sortOf(Node value) {
    return Optional.ofNullable(
        switch (value.kind()) {
          case NULL_KEYWORD -> Sort.NULL;
          case IDENTIFIER -> value.value().equals("undefined") ? Sort.NOTHING : null;
          case RETURN_STATEMENT -> Sort.NOTHING;
          case THIS_KEYWORD -> Sort.THIS;
          case STRING_LITERAL, NO_SUBSTITUTION_TEMPLATE_LITERAL -> Sort.STRING;
          case NUMERIC_LITERAL -> Sort.NUMBER;
          case TRUE_KEYWORD, FALSE_KEYWORD -> Sort.BOOLEAN;
          case PREFIX_UNARY_EXPRESSION -> value.text().startsWith("!") ? Sort.BOOLEAN : null;
          case OBJECT_LITERAL_EXPRESSION, ARRAY_LITERAL_EXPRESSION -> Sort.OBJECT;
          case FUNCTION_EXPRESSION, ARROW_FUNCTION -> Sort.FUNCTION;
          case CALL_EXPRESSION, NEW_EXPRESSION -> {
            Node callee = value.required(Slot.EXPRESSION);
            yield (value.is(Kind.NEW_EXPRESSION)
                            ? Set.of("Promise")
                            : Set.of("__awaiter", "__async", "then"))
                        .contains(Syntax.lastOf(callee).value())
                    || Set.of("Promise.resolve", "Promise.all").contains(callee.flatText(20))
                ? Sort.PROMISE
                : null;
          }
          default -> null;
        });
  }
}
