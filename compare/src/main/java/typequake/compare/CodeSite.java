package typequake.compare;

import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/**
 * A declaration anywhere in a closure.
 *
 * @param file from the project's root
 */
record CodeSite(String file, int line, int column, String symbol) {
  static CodeSite of(Node node) {
    Node shown = Syntax.shown(node);
    SourceFile file = node.file();
    return new CodeSite(
        pathOf(file), file.line(shown.start()), file.column(shown.start()), Syntax.symbolOf(node));
  }

  /** Where a piece of code starts that declares nothing. */
  static CodeSite startOf(Node node) {
    SourceFile file = node.file();
    return new CodeSite(pathOf(file), file.line(node.start()), file.column(node.start()), "");
  }

  /** The start of a file, for what concerns it as a whole. */
  static CodeSite topOf(String file) {
    return new CodeSite(file, 1, 1, "default");
  }

  static String pathOf(SourceFile file) {
    return pathOf(file.path());
  }

  /** From the engine's path to the project's. */
  static String pathOf(String path) {
    return path.startsWith(Workspace.ROOT) ? path.substring(Workspace.ROOT.length()) : path;
  }

  boolean isOnLineOf(CodeSite other) {
    return file.equals(other.file) && line == other.line;
  }

  /** The same for all sites in one declaration. */
  String declaration() {
    return file + "\n" + symbol;
  }
}
