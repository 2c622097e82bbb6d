package typequake.compare;

/** Tests of whether two types are the same, which a compiler judges like any other code. */
enum Sameness {
  /** Blind to {@code readonly}, and to {@code any} below the top. */
  ASSIGNABLE(
      "type Same<A, B> = 0 extends 1 & A ? (0 extends 1 & B ? true : false)"
          + " : 0 extends 1 & B ? false : [A] extends [B] ? ([B] extends [A] ? true : false) : false;"),
  /** Also tells apart some types that only look different. */
  IDENTICAL(
      "type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2)"
          + " ? true : false;");

  private final String declaration;

  Sameness(String declaration) {
    this.declaration = declaration;
  }

  /** One line that declares the test under a name. */
  String declaredAs(String name) {
    return declaration.replace("type Same<", "type " + name + "<");
  }
}
