package typequake.compare;

import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/** Finds what stands at the place of an error, in trees that the pinned engine parsed. */
public final class Trees {
  private final Engine engine;
  private final Map<List<String>, SourceFile> parsed = new HashMap<>();

  private final Map<SourceFile, Map<String, List<Node>>> bySymbol = new HashMap<>();

  public Trees(Engine engine) {
    this.engine = engine;
  }

  SourceFile parse(String file, String text) {
    return parsed.computeIfAbsent(List.of(file, text), key -> parseOnce(file, text));
  }

  /** For text that is read once, and need not stay in memory. */
  SourceFile parseOnce(String file, String text) {
    return engine.parse(Workspace.ROOT.substring(1) + file, text);
  }

  /** The declarations in a file that have this qualified name. */
  Stream<Node> declarations(String symbol, String file, String text) {
    return bySymbol
        .computeIfAbsent(
            parse(file, text),
            tree ->
                tree.root().descendants().stream()
                    .filter(Syntax::isDeclaration)
                    .collect(groupingBy(Syntax::symbolOf)))
        .getOrDefault(symbol, List.of())
        .stream();
  }

  /** The innermost node at an error in this text. */
  Node nodeAt(Diagnostic error, String text) {
    return nodeAt(parse(error.file(), text), error.line(), error.column());
  }

  /** Empty if the text has no line of this number. */
  static String lineOf(String text, int line) {
    return text.lines().skip(line - 1L).findFirst().orElse("");
  }

  /** The line is that of the error, and the symbol that of the declaration around it. */
  CodeSite siteOf(Diagnostic error, SideCompiler compiler) {
    String symbol =
        compiler
            .source(error.file())
            .filter(text -> !error.file().endsWith(".json"))
            .map(text -> Syntax.symbolOf(nodeAt(error, text)))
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

  static boolean isStatement(Node node) {
    Node parent = node.parent();
    return parent != null && parent.is(Kind.SOURCE_FILE, Kind.BLOCK, Kind.MODULE_BLOCK);
  }
}
