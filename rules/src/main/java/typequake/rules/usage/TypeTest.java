package typequake.rules.usage;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.rules.internal.Phrases;

/**
 * A test such as {@code typeof x === "string"} or {@code x === false}.
 *
 * @param type what it tests for, as TypeScript writes it
 */
record TypeTest(Node node, String type, boolean isLiteral) {
  private static final String ARRAY = "any[]";
  private static final String FUNCTION = "(...args: any[]) => any";
  private static final int TEXT = TypeFlag.STRING | TypeFlag.TEMPLATE | TypeFlag.STRING_MAPPING;

  /** By the word after {@code typeof} or {@code instanceof}, or after the "is" of a function. */
  private static final Map<String, String> TYPES =
      Map.of(
          "string",
          "string",
          "number",
          "number",
          "boolean",
          "boolean",
          "bigint",
          "bigint",
          "function",
          FUNCTION,
          "array",
          ARRAY,
          "regexp",
          "RegExp",
          "date",
          "Date",
          "url",
          "URL");

  private static final Pattern COMPLAINT =
      Pattern.compile("(?i)reject|warn|error|deprec|fail|throw|invalid|assert|^die$");

  /** The tests of a value for a type that the script then goes on with. */
  static Stream<TypeTest> accepting(Node value) {
    Node parent = Js.parent(value);
    String called = Js.called(parent).replace("_", "");
    if (called.startsWith("is") && parent.children(Slot.ARGUMENTS).equals(List.of(value))) {
      return named(parent, called.substring(2)).filter(test -> accepts(parent, true));
    } else if (Js.operator(parent) == Kind.INSTANCE_OF_KEYWORD && Js.isIn(value, Slot.LEFT)) {
      String type = Js.name(parent.required(Slot.RIGHT));
      return named(parent, type)
          .filter(test -> test.type.equals(type) || test.type.equals(ARRAY))
          .filter(test -> accepts(parent, true));
    } else if (parent.is(Kind.TYPE_OF_EXPRESSION) || called.equals("typeof")) {
      return comparedWith(parent).flatMap(word -> named(word, word.value()));
    }
    return comparedWith(value).flatMap(TypeTest::literal).filter(test -> !test.type.equals("\"\""));
  }

  /** The type of a literal, such as {@code false}, which minifiers write as {@code !1}. */
  static Stream<TypeTest> literal(Node node) {
    String text = node.end() - node.start() == 2 ? node.text() : "";
    boolean isTrue = node.is(Kind.TRUE_KEYWORD) || text.equals("!0");
    if (isTrue || node.is(Kind.FALSE_KEYWORD) || text.equals("!1")) {
      return Stream.of(new TypeTest(node, String.valueOf(isTrue), true));
    }
    return node.is(Kind.STRING_LITERAL)
        ? Stream.of(new TypeTest(node, Code.quote(node.value()), true))
        : Stream.empty();
  }

  /** Whether this declared type has a part of the tested kind. */
  boolean overlaps(Type declared) {
    return declared.members().stream()
        .flatMap(member -> Types.sidesOfMembers(Types.bound(member)))
        .anyMatch(
            part ->
                part.is(TypeFlag.TOP)
                    || switch (type) {
                      case "string" -> part.is(TEXT | TypeFlag.STRING_LITERAL);
                      case "number" ->
                          part.is(TypeFlag.NUMBER | TypeFlag.NUMBER_LITERAL | TypeFlag.ENUM);
                      case "boolean" -> part.is(TypeFlag.BOOLEAN_LITERAL);
                      case ARRAY ->
                          Types.isList(part)
                              || (part.is(TypeFlag.OBJECT) && part.property("concat") != null);
                      case FUNCTION -> Types.isFunction(part) || part.toString().equals("Function");
                      default ->
                          (type.startsWith("\"") && part.is(TEXT | TypeFlag.ENUM))
                              || Code.literal(part).equals(type);
                    });
  }

  /** Whether the script itself may have put a value of the tested kind there. */
  boolean mayPass(Node value) {
    return switch (value.kind()) {
      case NULL_KEYWORD, VOID_EXPRESSION, OBJECT_LITERAL_EXPRESSION -> false;
      case NUMERIC_LITERAL -> type.equals("number");
      case ARRAY_LITERAL_EXPRESSION -> type.equals(ARRAY);
      case FUNCTION_EXPRESSION, ARROW_FUNCTION -> type.equals(FUNCTION);
      default ->
          literal(value)
              .findFirst()
              .map(
                  own ->
                      own.type.equals(type)
                          || type.equals(value.is(Kind.STRING_LITERAL) ? "string" : "boolean"))
              .orElse(
                  !Js.isUndefined(value)
                      && !value.text().toLowerCase(Locale.ROOT).contains("default"));
    };
  }

  /** As a message names it. */
  String phrase() {
    return type.equals(ARRAY)
        ? "an array"
        : type.equals(FUNCTION) ? "a function" : (isLiteral ? "" : "a ") + Phrases.code(type);
  }

  private static Stream<TypeTest> named(Node node, String word) {
    return Stream.ofNullable(TYPES.get(word.toLowerCase(Locale.ROOT)))
        .map(type -> new TypeTest(node, type, false));
  }

  /** The other side of a comparison, or the labels of a switch, where a match is accepted. */
  private static Stream<Node> comparedWith(Node value) {
    Node parent = Js.parent(value);
    Kind operator = Js.operator(parent);
    if (operator == Kind.SWITCH_STATEMENT) {
      List<Node> clauses = parent.children().get(1).children();
      return clauses.stream()
          .filter(clause -> !complains(clause))
          .flatMap(clause -> clause.children().stream().limit(1));
    }
    boolean isEqual =
        operator == Kind.EQUALS_EQUALS_EQUALS_TOKEN || operator == Kind.EQUALS_EQUALS_TOKEN;
    boolean isUnequal =
        operator == Kind.EXCLAMATION_EQUALS_EQUALS_TOKEN
            || operator == Kind.EXCLAMATION_EQUALS_TOKEN;
    return (isEqual || isUnequal) && accepts(parent, isEqual)
        ? Stream.of(parent.required(Js.isIn(value, Slot.LEFT) ? Slot.RIGHT : Slot.LEFT))
        : Stream.empty();
  }

  /** Whether the script goes on without complaint where the condition has this outcome. */
  static boolean accepts(Node condition, boolean outcome) {
    Node parent = Js.parent(condition);
    List<Node> parts = parent.children();
    boolean isFirst = parts.get(0).equals(condition);
    return switch (Js.operator(parent)) {
      case PARENTHESIZED_EXPRESSION, EXCLAMATION_EQUALS_TOKEN, EXCLAMATION_EQUALS_EQUALS_TOKEN ->
          accepts(parent, outcome);
      case PREFIX_UNARY_EXPRESSION -> accepts(parent, !outcome);
      case AMPERSAND_AMPERSAND_TOKEN ->
          !(isFirst && outcome && complains(parts.get(2))) && accepts(parent, outcome);
      case BAR_BAR_TOKEN ->
          !(isFirst && !outcome && complains(parts.get(2))) && accepts(parent, outcome);
      case IF_STATEMENT ->
          parts.stream().skip(outcome ? 1 : 2).limit(1).noneMatch(TypeTest::complains);
      case CONDITIONAL_EXPRESSION -> !isFirst || !complains(parts.get(outcome ? 2 : 4));
      case CALL_EXPRESSION -> outcome;
      default -> true;
    };
  }

  /** Whether a branch throws, rejects or warns, whatever else holds. */
  private static boolean complains(Node branch) {
    return branch.is(Kind.THROW_STATEMENT)
        || COMPLAINT.matcher(Js.called(branch)).find()
        || (!branch.is(Kind.IF_STATEMENT)
            && !branch.kind().isFunction()
            && branch.children().stream().anyMatch(TypeTest::complains));
  }
}
