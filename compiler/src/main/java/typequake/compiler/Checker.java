package typequake.compiler;

/** Questions about what a program's declarations mean. */
public final class Checker {
  Checker(Program program) {}
}
