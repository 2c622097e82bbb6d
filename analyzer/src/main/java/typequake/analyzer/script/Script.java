package typequake.analyzer.script;

import java.util.Map;
import java.util.Set;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/**
 * A JavaScript file, as far as it is known without running it.
 *
 * @param exports {@code module.exports}, or the namespace of an ES module
 * @param imports the file behind each module name that it spells out
 * @param loaded those of them that it always loads
 */
public record Script(
    SourceFile file, Value exports, Map<String, String> imports, Set<String> loaded) {
  public String path() {
    return file.path();
  }

  /** Whether it is an {@code import} or an {@code export}, and none that a comment stands for. */
  public static boolean isModuleSyntax(Node statement) {
    return switch (statement.kind()) {
      case IMPORT_DECLARATION, EXPORT_DECLARATION, EXPORT_ASSIGNMENT -> true;
      case VARIABLE_STATEMENT, FUNCTION_DECLARATION, CLASS_DECLARATION ->
          statement.hasModifier(Kind.EXPORT_KEYWORD);
      default -> false;
    };
  }
}
