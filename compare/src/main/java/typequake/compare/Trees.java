package typequake.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/** Finds what stands at the place of an error, in trees that the pinned engine parsed. */
final class Trees {
  private final Engine engine;
  private final Map<List<String>, SourceFile> parsed = new HashMap<>();

  Trees(Engine engine) {
    this.engine = engine;
  }

  SourceFile parse(String file, String text) {
    return parsed.computeIfAbsent(List.of(file, text), key -> parseOnce(file, text));
  }

  /** For text that is read once, and need not stay in memory. */
  SourceFile parseOnce(String file, String text) {
    return engine.parse(Workspace.ROOT.substring(1) + file, text);
  }

  /** The line is that of the error, and the symbol that of the declaration around it. */
  CodeSite siteOf(Diagnostic error, SideCompiler compiler) {
    Optional<String> source =
        error.file().startsWith(Diagnostic.LIBRARY)
            ? compiler.side.compiler().libraryText(error.file())
            : compiler.text(error.file());
    String symbol =
        source
            .filter(text -> !error.file().endsWith(".json"))
            .map(
                text ->
                    Syntax.symbolOf(
                        nodeAt(parse(error.file(), text), error.line(), error.column())))
            .orElse("default");
    return new CodeSite(error.file(), error.line(), error.column(), symbol);
  }

  /** The innermost node; at a modifier or a keyword, the declaration that it starts. */
  static Node nodeAt(SourceFile file, int line, int column) {
    return file.nodeAt(file.offset(line, column));
  }

  /** The innermost statement around a node. */
  static Node statementOf(Node node) {
    return node.outwards().filter(Trees::isStatement).findFirst().orElse(node);
  }

  /** The innermost declaration or statement around a node. */
  static Node declarationOf(Node node) {
    return node.outwards()
        .filter(each -> Syntax.isDeclaration(each) || isStatement(each))
        .findFirst()
        .orElse(node);
  }

  static boolean isStatement(Node node) {
    Node parent = node.parent();
    return parent != null
        && (parent.is(Kind.SOURCE_FILE) || parent.is(Kind.BLOCK) || parent.is(Kind.MODULE_BLOCK));
  }
}
