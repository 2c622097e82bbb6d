package typequake.compiler;

/** The compiler's sorts of types, as bits that can be combined. */
public final class TypeFlag {
  public static final int ANY = 1;
  public static final int UNKNOWN = 1 << 1;
  public static final int UNDEFINED = 1 << 2;
  public static final int NULL = 1 << 3;
  public static final int VOID = 1 << 4;
  public static final int STRING = 1 << 5;
  public static final int NUMBER = 1 << 6;
  public static final int BIGINT = 1 << 7;
  public static final int BOOLEAN = 1 << 8;
  public static final int SYMBOL = 1 << 9;
  public static final int STRING_LITERAL = 1 << 10;
  public static final int NUMBER_LITERAL = 1 << 11;
  public static final int BIGINT_LITERAL = 1 << 12;
  public static final int BOOLEAN_LITERAL = 1 << 13;
  public static final int UNIQUE_SYMBOL = 1 << 14;
  public static final int ENUM_LITERAL = 1 << 15;
  public static final int ENUM = 1 << 16;
  public static final int NON_PRIMITIVE = 1 << 17;
  public static final int NEVER = 1 << 18;
  public static final int TYPE_PARAMETER = 1 << 19;
  public static final int OBJECT = 1 << 20;
  public static final int KEYOF = 1 << 21;
  public static final int TEMPLATE = 1 << 22;
  public static final int STRING_MAPPING = 1 << 23;
  public static final int SUBSTITUTION = 1 << 24;
  public static final int LOOKUP = 1 << 25;
  public static final int CONDITIONAL = 1 << 26;
  public static final int UNION = 1 << 27;
  public static final int INTERSECTION = 1 << 28;

  public static final int TOP = ANY | UNKNOWN;
  public static final int NULLISH = UNDEFINED | NULL | VOID;
  public static final int LITERAL =
      STRING_LITERAL | NUMBER_LITERAL | BIGINT_LITERAL | BOOLEAN_LITERAL;
  public static final int PRIMITIVE =
      NULLISH
          | LITERAL
          | STRING
          | NUMBER
          | BIGINT
          | BOOLEAN
          | SYMBOL
          | UNIQUE_SYMBOL
          | ENUM
          | TEMPLATE
          | STRING_MAPPING;

  /** Types that wait for a type argument. */
  public static final int DEFERRED = TYPE_PARAMETER | KEYOF | SUBSTITUTION | LOOKUP | CONDITIONAL;

  private TypeFlag() {}
}
