package typequake.compare;

import java.util.List;

/**
 * A declaration, and expressions whose types show what it means.
 *
 * @param imports the lines that the expressions need above them
 */
record Probed(CodeSite site, String imports, List<String> expressions) {
  /**
   * Wrapped in a call, a type is printed as the compiler works it out, and not as it is written.
   */
  private static final String RAW = "declare function raw<T>(value: T): { value: T };\n";

  /** All that has to stand above some of the expressions. */
  String preamble(String code) {
    return imports + Unfolding.declarationsFor(code) + RAW;
  }
}
