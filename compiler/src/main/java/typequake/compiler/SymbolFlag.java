package typequake.compiler;

/** The compiler's sorts of symbols, as bits that can be combined. */
public final class SymbolFlag {
  public static final int VARIABLE = 3;
  public static final int PROPERTY = 1 << 2;
  public static final int ENUM_MEMBER = 1 << 3;
  public static final int FUNCTION = 1 << 4;
  public static final int CLASS = 1 << 5;
  public static final int INTERFACE = 1 << 6;
  public static final int CONST_ENUM = 1 << 7;
  public static final int ENUM = 3 << 7;
  public static final int MODULE = 3 << 9;
  public static final int METHOD = 1 << 13;
  public static final int ACCESSOR = 3 << 15;
  public static final int TYPE_PARAMETER = 1 << 18;
  public static final int TYPE_ALIAS = 1 << 19;
  public static final int ALIAS = 1 << 21;
  public static final int PROTOTYPE = 1 << 22;
  public static final int OPTIONAL = 1 << 24;

  public static final int VALUE = 111_551;
  public static final int TYPE = 788_968;
  public static final int NAMESPACE = 1920;

  private SymbolFlag() {}
}
