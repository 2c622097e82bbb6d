package typequake.compiler.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The kinds of node that declarations and scripts are made of, with the pinned compiler's numbers
 * and slots.
 */
@SuppressWarnings("ImmutableEnumChecker") // the list of slots is unmodifiable
public enum Kind {
  NUMERIC_LITERAL(8),
  BIGINT_LITERAL(9),
  STRING_LITERAL(10),
  NO_SUBSTITUTION_TEMPLATE_LITERAL(14),
  DOT_DOT_DOT_TOKEN(25),
  COMMA_TOKEN(27),
  EQUALS_EQUALS_TOKEN(34),
  EXCLAMATION_EQUALS_TOKEN(35),
  EQUALS_EQUALS_EQUALS_TOKEN(36),
  EXCLAMATION_EQUALS_EQUALS_TOKEN(37),
  PLUS_TOKEN(39),
  MINUS_TOKEN(40),
  AMPERSAND_AMPERSAND_TOKEN(55),
  BAR_BAR_TOKEN(56),
  QUESTION_TOKEN(57),
  QUESTION_QUESTION_TOKEN(60),
  EQUALS_TOKEN(63),
  /** From {@code +=} to {@code ^=}. */
  COMPOUND_ASSIGNMENT_TOKEN(64),
  IDENTIFIER(79),
  PRIVATE_IDENTIFIER(80),
  DEFAULT_KEYWORD(89),
  EXPORT_KEYWORD(94),
  FALSE_KEYWORD(96),
  INSTANCE_OF_KEYWORD(103),
  NULL_KEYWORD(105),
  SUPER_KEYWORD(107),
  THIS_KEYWORD(109),
  TRUE_KEYWORD(111),
  VOID_KEYWORD(115),
  PRIVATE_KEYWORD(122),
  PROTECTED_KEYWORD(123),
  STATIC_KEYWORD(125),
  ABSTRACT_KEYWORD(127),
  ANY_KEYWORD(132),
  ASYNC_KEYWORD(133),
  BOOLEAN_KEYWORD(135),
  DECLARE_KEYWORD(137),
  NEVER_KEYWORD(145),
  READONLY_KEYWORD(147),
  NUMBER_KEYWORD(149),
  OBJECT_KEYWORD(150),
  STRING_KEYWORD(153),
  SYMBOL_KEYWORD(154),
  UNDEFINED_KEYWORD(156),
  UNKNOWN_KEYWORD(158),
  BIGINT_KEYWORD(162),
  QUALIFIED_NAME(167, Slot.LEFT, Slot.RIGHT),
  COMPUTED_PROPERTY_NAME(168, Slot.EXPRESSION),
  TYPE_PARAMETER(
      169, Slot.MODIFIERS, Slot.NAME, Slot.CONSTRAINT, Slot.EXPRESSION, Slot.DEFAULT_TYPE),
  PARAMETER(
      170,
      Slot.MODIFIERS,
      Slot.DOT_DOT_DOT_TOKEN,
      Slot.NAME,
      Slot.QUESTION_TOKEN,
      Slot.TYPE,
      Slot.INITIALIZER),
  DECORATOR(171),
  PROPERTY_SIGNATURE(
      172, Slot.MODIFIERS, Slot.NAME, Slot.POSTFIX_TOKEN, Slot.TYPE, Slot.INITIALIZER),
  PROPERTY_DECLARATION(
      173, Slot.MODIFIERS, Slot.NAME, Slot.POSTFIX_TOKEN, Slot.TYPE, Slot.INITIALIZER),
  METHOD_SIGNATURE(
      174,
      Slot.MODIFIERS,
      Slot.NAME,
      Slot.POSTFIX_TOKEN,
      Slot.TYPE_PARAMETERS,
      Slot.PARAMETERS,
      Slot.TYPE),
  METHOD_DECLARATION(
      175,
      Slot.MODIFIERS,
      Slot.ASTERISK_TOKEN,
      Slot.NAME,
      Slot.POSTFIX_TOKEN,
      Slot.TYPE_PARAMETERS,
      Slot.PARAMETERS,
      Slot.TYPE,
      Slot.BODY),
  CONSTRUCTOR(177, Slot.MODIFIERS, Slot.TYPE_PARAMETERS, Slot.PARAMETERS, Slot.TYPE, Slot.BODY),
  GET_ACCESSOR(
      178, Slot.MODIFIERS, Slot.NAME, Slot.TYPE_PARAMETERS, Slot.PARAMETERS, Slot.TYPE, Slot.BODY),
  SET_ACCESSOR(
      179, Slot.MODIFIERS, Slot.NAME, Slot.TYPE_PARAMETERS, Slot.PARAMETERS, Slot.TYPE, Slot.BODY),
  CALL_SIGNATURE(180, Slot.TYPE_PARAMETERS, Slot.PARAMETERS, Slot.TYPE),
  CONSTRUCT_SIGNATURE(181, Slot.TYPE_PARAMETERS, Slot.PARAMETERS, Slot.TYPE),
  INDEX_SIGNATURE(182, Slot.MODIFIERS, Slot.PARAMETERS, Slot.TYPE),
  TYPE_PREDICATE(183, Slot.ASSERTS_MODIFIER, Slot.PARAMETER_NAME, Slot.TYPE),
  TYPE_REFERENCE(184, Slot.TYPE_NAME, Slot.TYPE_ARGUMENTS),
  FUNCTION_TYPE(185, Slot.TYPE_PARAMETERS, Slot.PARAMETERS, Slot.TYPE),
  CONSTRUCTOR_TYPE(186, Slot.MODIFIERS, Slot.TYPE_PARAMETERS, Slot.PARAMETERS, Slot.TYPE),
  TYPE_QUERY(187, Slot.EXPR_NAME, Slot.TYPE_ARGUMENTS),
  TYPE_LITERAL(188, Slot.MEMBERS),
  ARRAY_TYPE(189, Slot.ELEMENT_TYPE),
  TUPLE_TYPE(190, Slot.ELEMENTS),
  OPTIONAL_TYPE(191, Slot.TYPE),
  REST_TYPE(192, Slot.TYPE),
  UNION_TYPE(193, Slot.TYPES),
  INTERSECTION_TYPE(194, Slot.TYPES),
  CONDITIONAL_TYPE(195, Slot.CHECK_TYPE, Slot.EXTENDS_TYPE, Slot.TRUE_TYPE, Slot.FALSE_TYPE),
  INFER_TYPE(196, Slot.TYPE_PARAMETER),
  PARENTHESIZED_TYPE(197, Slot.TYPE),
  THIS_TYPE(198),
  TYPE_OPERATOR(199, Slot.TYPE),
  INDEXED_ACCESS_TYPE(200, Slot.OBJECT_TYPE, Slot.INDEX_TYPE),
  MAPPED_TYPE(
      201,
      Slot.READONLY_TOKEN,
      Slot.TYPE_PARAMETER,
      Slot.NAME_TYPE,
      Slot.QUESTION_TOKEN,
      Slot.TYPE,
      Slot.MEMBERS),
  LITERAL_TYPE(202, Slot.LITERAL),
  NAMED_TUPLE_MEMBER(203, Slot.DOT_DOT_DOT_TOKEN, Slot.NAME, Slot.QUESTION_TOKEN, Slot.TYPE),
  TEMPLATE_LITERAL_TYPE(204, Slot.HEAD, Slot.TEMPLATE_SPANS),
  IMPORT_TYPE(206, Slot.ARGUMENT, Slot.ATTRIBUTES, Slot.QUALIFIER, Slot.TYPE_ARGUMENTS),
  OBJECT_BINDING_PATTERN(207, Slot.ELEMENTS),
  BINDING_ELEMENT(209, Slot.DOT_DOT_DOT_TOKEN, Slot.PROPERTY_NAME, Slot.NAME, Slot.INITIALIZER),
  ARRAY_LITERAL_EXPRESSION(210, Slot.ELEMENTS),
  OBJECT_LITERAL_EXPRESSION(211, Slot.PROPERTIES),
  PROPERTY_ACCESS_EXPRESSION(212, Slot.EXPRESSION, Slot.QUESTION_DOT_TOKEN, Slot.NAME),
  ELEMENT_ACCESS_EXPRESSION(213, Slot.EXPRESSION, Slot.QUESTION_DOT_TOKEN, Slot.ARGUMENT),
  CALL_EXPRESSION(
      214, Slot.EXPRESSION, Slot.QUESTION_DOT_TOKEN, Slot.TYPE_ARGUMENTS, Slot.ARGUMENTS),
  NEW_EXPRESSION(215, Slot.EXPRESSION, Slot.TYPE_ARGUMENTS, Slot.ARGUMENTS),
  TAGGED_TEMPLATE_EXPRESSION(216),
  TYPE_ASSERTION(217),
  PARENTHESIZED_EXPRESSION(218, Slot.EXPRESSION),
  FUNCTION_EXPRESSION(
      219,
      Slot.MODIFIERS,
      Slot.ASTERISK_TOKEN,
      Slot.NAME,
      Slot.TYPE_PARAMETERS,
      Slot.PARAMETERS,
      Slot.TYPE,
      Slot.BODY),
  ARROW_FUNCTION(
      220,
      Slot.MODIFIERS,
      Slot.TYPE_PARAMETERS,
      Slot.PARAMETERS,
      Slot.TYPE,
      Slot.OPERATOR,
      Slot.BODY),
  DELETE_EXPRESSION(221, Slot.EXPRESSION),
  TYPE_OF_EXPRESSION(222, Slot.EXPRESSION),
  VOID_EXPRESSION(223),
  AWAIT_EXPRESSION(224),
  PREFIX_UNARY_EXPRESSION(225, Slot.EXPRESSION),
  POSTFIX_UNARY_EXPRESSION(226, Slot.EXPRESSION),
  BINARY_EXPRESSION(227, Slot.MODIFIERS, Slot.LEFT, Slot.TYPE, Slot.OPERATOR, Slot.RIGHT),
  CONDITIONAL_EXPRESSION(228),
  YIELD_EXPRESSION(230),
  SPREAD_ELEMENT(231, Slot.EXPRESSION),
  CLASS_EXPRESSION(
      232, Slot.MODIFIERS, Slot.NAME, Slot.TYPE_PARAMETERS, Slot.HERITAGE_CLAUSES, Slot.MEMBERS),
  EXPRESSION_WITH_TYPE_ARGUMENTS(234, Slot.EXPRESSION, Slot.TYPE_ARGUMENTS),
  AS_EXPRESSION(235),
  NON_NULL(236),
  META_PROPERTY(237),
  SATISFIES(239),
  BLOCK(242, Slot.STATEMENTS),
  VARIABLE_STATEMENT(244, Slot.MODIFIERS, Slot.DECLARATION_LIST),
  EXPRESSION_STATEMENT(245, Slot.EXPRESSION),
  IF_STATEMENT(246),
  DO_STATEMENT(247),
  WHILE_STATEMENT(248),
  FOR_STATEMENT(249),
  FOR_IN_STATEMENT(250),
  FOR_OF_STATEMENT(251),
  RETURN_STATEMENT(254, Slot.EXPRESSION),
  SWITCH_STATEMENT(256),
  THROW_STATEMENT(258),
  TRY_STATEMENT(259),
  VARIABLE_DECLARATION(261, Slot.NAME, Slot.EXCLAMATION_TOKEN, Slot.TYPE, Slot.INITIALIZER),
  VARIABLE_DECLARATION_LIST(262, Slot.DECLARATIONS),
  FUNCTION_DECLARATION(
      263,
      Slot.MODIFIERS,
      Slot.ASTERISK_TOKEN,
      Slot.NAME,
      Slot.TYPE_PARAMETERS,
      Slot.PARAMETERS,
      Slot.TYPE,
      Slot.BODY),
  CLASS_DECLARATION(
      264, Slot.MODIFIERS, Slot.NAME, Slot.TYPE_PARAMETERS, Slot.HERITAGE_CLAUSES, Slot.MEMBERS),
  INTERFACE_DECLARATION(
      265, Slot.MODIFIERS, Slot.NAME, Slot.TYPE_PARAMETERS, Slot.HERITAGE_CLAUSES, Slot.MEMBERS),
  TYPE_ALIAS_DECLARATION(266, Slot.MODIFIERS, Slot.NAME, Slot.TYPE_PARAMETERS, Slot.TYPE),
  ENUM_DECLARATION(267, Slot.MODIFIERS, Slot.NAME, Slot.MEMBERS),
  MODULE_DECLARATION(268, Slot.MODIFIERS, Slot.NAME, Slot.ATTRIBUTES, Slot.BODY),
  MODULE_BLOCK(269, Slot.STATEMENTS),
  NAMESPACE_EXPORT_DECLARATION(271, Slot.MODIFIERS, Slot.NAME),
  IMPORT_EQUALS_DECLARATION(272, Slot.MODIFIERS, Slot.NAME, Slot.MODULE_REFERENCE),
  IMPORT_DECLARATION(
      273, Slot.MODIFIERS, Slot.IMPORT_CLAUSE, Slot.MODULE_SPECIFIER, Slot.ATTRIBUTES),
  NAMESPACE_IMPORT(275),
  IMPORT_SPECIFIER(277, Slot.PROPERTY_NAME, Slot.NAME),
  EXPORT_ASSIGNMENT(278, Slot.MODIFIERS, Slot.TYPE, Slot.EXPRESSION),
  EXPORT_DECLARATION(
      279, Slot.MODIFIERS, Slot.EXPORT_CLAUSE, Slot.MODULE_SPECIFIER, Slot.ATTRIBUTES),
  NAMESPACE_EXPORT(281),
  EXPORT_SPECIFIER(282, Slot.PROPERTY_NAME, Slot.NAME),
  EXTERNAL_MODULE_REFERENCE(284, Slot.EXPRESSION),
  JSX_SELF_CLOSING_ELEMENT(286),
  JSX_OPENING_ELEMENT(287),
  JSX_CLOSING_ELEMENT(288),
  JSX_ATTRIBUTE(292),
  JSX_ATTRIBUTES(293),
  JSX_EXPRESSION(295),
  CASE_CLAUSE(297),
  DEFAULT_CLAUSE(298),
  HERITAGE_CLAUSE(299, Slot.TYPES),
  PROPERTY_ASSIGNMENT(
      303, Slot.MODIFIERS, Slot.NAME, Slot.POSTFIX_TOKEN, Slot.TYPE, Slot.INITIALIZER),
  SHORTHAND_PROPERTY_ASSIGNMENT(304, Slot.MODIFIERS, Slot.NAME),
  SPREAD_ASSIGNMENT(305, Slot.EXPRESSION),
  ENUM_MEMBER(306, Slot.NAME, Slot.INITIALIZER),
  SOURCE_FILE(307, Slot.STATEMENTS, Slot.END_OF_FILE_TOKEN),
  JSDOC(315, Slot.COMMENT, Slot.TAGS),
  JSDOC_DEPRECATED_TAG(325, Slot.TAG_NAME, Slot.COMMENT),
  /** Anything else, such as most operators. */
  OTHER(0);

  /** False, null, this and true; a class, {@code as}, {@code !}, {@code satisfies}; JSX. */
  private static final Set<Integer> OTHER_EXPRESSIONS =
      Set.of(96, 105, 109, 111, 232, 235, 236, 239, 285, 286, 289);

  private static final Kind[] BY_CODE = new Kind[512];

  static {
    Arrays.fill(BY_CODE, OTHER);
    Arrays.fill(
        BY_CODE, COMPOUND_ASSIGNMENT_TOKEN.code, IDENTIFIER.code, COMPOUND_ASSIGNMENT_TOKEN);
    for (Kind kind : values()) {
      BY_CODE[kind.code] = kind;
    }
  }

  private final int code;

  @SuppressWarnings("ImmutableEnumChecker")
  private final int[] positions;

  Kind(int code, Slot... slots) {
    this.code = code;
    positions = Arrays.stream(Slot.values()).mapToInt(List.of(slots)::indexOf).toArray();
  }

  static Kind of(int code) {
    return code >= 0 && code < BY_CODE.length ? BY_CODE[code] : OTHER;
  }

  /** Whether a node with this code can stand for a value. Few expressions have a kind here. */
  static boolean isExpression(int code) {
    boolean isLiteral =
        code >= NUMERIC_LITERAL.code && code <= NO_SUBSTITUTION_TEMPLATE_LITERAL.code;
    // From an array literal to `yield`.
    boolean isComposed = code >= 210 && code <= 230;

    return isLiteral || isComposed || code == IDENTIFIER.code || OTHER_EXPRESSIONS.contains(code);
  }

  /** From a string to the tail of a template. */
  static boolean isQuoted(int code) {
    return code >= STRING_LITERAL.code && code <= 17;
  }

  public int code() {
    return code;
  }

  /** Where a child in this role stands among the children; -1 if it has none. */
  @SuppressWarnings("EnumOrdinal") // An array, since every step through a tree comes here.
  int position(Slot slot) {
    return positions[slot.ordinal()];
  }

  /** Whether it is a type of one word, which means the same everywhere. */
  public boolean isTypeKeyword() {
    return switch (this) {
      case ANY_KEYWORD,
          BIGINT_KEYWORD,
          BOOLEAN_KEYWORD,
          NEVER_KEYWORD,
          NUMBER_KEYWORD,
          OBJECT_KEYWORD,
          STRING_KEYWORD,
          SYMBOL_KEYWORD,
          UNDEFINED_KEYWORD,
          UNKNOWN_KEYWORD,
          VOID_KEYWORD ->
          true;
      default -> false;
    };
  }

  /** Whether a node of this kind is a type that is built from other types or from a name. */
  public boolean isComposedType() {
    return (code >= TYPE_REFERENCE.code && code <= IMPORT_TYPE.code && !isTuplePart())
        || this == EXPRESSION_WITH_TYPE_ARGUMENTS;
  }

  /** Whether it declares a name that a consumer could use: a statement or a member. */
  public boolean isDeclaration() {
    return switch (this) {
      case VARIABLE_DECLARATION,
          FUNCTION_DECLARATION,
          CLASS_DECLARATION,
          INTERFACE_DECLARATION,
          TYPE_ALIAS_DECLARATION,
          ENUM_DECLARATION,
          ENUM_MEMBER,
          MODULE_DECLARATION,
          PROPERTY_SIGNATURE,
          PROPERTY_DECLARATION,
          METHOD_SIGNATURE,
          METHOD_DECLARATION,
          GET_ACCESSOR,
          SET_ACCESSOR ->
          true;
      default -> false;
    };
  }

  /** Whether a node of this kind declares parameters and a result, and is no expression. */
  public boolean isSignature() {
    return this != INDEX_SIGNATURE && position(Slot.PARAMETERS) >= 0 && !isExpression(code);
  }

  /** Whether a node of this kind has parameters and may have code: a function or a method. */
  public boolean isFunction() {
    return position(Slot.PARAMETERS) >= 0 && position(Slot.BODY) >= 0;
  }

  /** Whether it is {@code =}, or an operator such as {@code +=}. */
  public boolean isAssignment() {
    return this == EQUALS_TOKEN || this == COMPOUND_ASSIGNMENT_TOKEN;
  }

  private boolean isTuplePart() {
    return this == OPTIONAL_TYPE || this == REST_TYPE || this == NAMED_TUPLE_MEMBER;
  }
}
