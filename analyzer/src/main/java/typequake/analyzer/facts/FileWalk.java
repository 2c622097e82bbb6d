package typequake.analyzer.facts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Facts;

/** Goes once through the tree of a file, and notes its declarations, types and names. */
final class FileWalk {
  private static final int LONGEST_PIECE = 120;

  /**
   * A node with what lies around it.
   *
   * @param declaration -1 outside of any
   * @param role that which a type at this node has
   * @param use the nearest role that is no argument or part
   * @param scope the nearest node that may declare a name
   */
  private record Visit(
      Node node,
      int declaration,
      @Nullable Integer piece,
      String role,
      String use,
      boolean isInput,
      Node scope) {}

  private record Pending(
      int declaration, int piece, int line, String name, String role, Targets.Mention mention) {}

  private final SourceFile file;
  private final DeclarationRows declarations;
  private final List<Facts.TypeNode> pieces = new ArrayList<>();
  private final List<Pending> references = new ArrayList<>();

  FileWalk(SourceFile file, Predicate<Node> isNameable) {
    this.file = file;
    declarations = new DeclarationRows(isNameable);
    // No recursion, since generated types nest thousands of levels deep.
    Deque<Visit> open =
        new ArrayDeque<>(
            List.of(new Visit(file.root(), -1, null, "type", "type", false, file.root())));
    while (!open.isEmpty()) {
      Visit inner = note(open.pop());
      List<Node> children =
          inner.node().is(Kind.LITERAL_TYPE) ? List.of() : inner.node().children();
      for (int at = children.size() - 1; at >= 0; at--) {
        if (!isCode(children.get(at), inner.node())) {
          open.push(below(inner, children.get(at)));
        }
      }
    }
  }

  List<Facts.Declaration> declarations() {
    return declarations.declarations;
  }

  List<Targets.Mention> mentions() {
    return references.stream().map(Pending::mention).toList();
  }

  Facts.Rows rows(Targets targets) {
    return new Facts.Rows(
        declarations.declarations,
        declarations.parameters,
        declarations.typeParameters,
        pieces,
        references.stream()
            .map(
                each ->
                    new Facts.Reference(
                        each.declaration(),
                        each.piece(),
                        each.line(),
                        each.name(),
                        each.role(),
                        targets.of(each.mention())))
            .toList(),
        file.directives().stream()
            .map(each -> new Facts.Directive(each.line(), each.kind(), each.value(), each.text()))
            .toList());
  }

  /** Gives the surroundings of its children. */
  private Visit note(Visit visit) {
    Node node = visit.node();
    String declared = Kinds.ofDeclaration(node);
    if (declared != null) {
      int number =
          declarations.add(node, declared, visit.declaration() < 0 ? null : visit.declaration());
      return new Visit(node, number, null, "type", "type", visit.isInput(), visit.scope());
    }
    String kind = visit.declaration() < 0 ? null : Kinds.ofType(node);
    if (kind == null) {
      return visit;
    }
    int line = node.file().line(node.start());
    pieces.add(
        new Facts.TypeNode(
            visit.piece(),
            visit.declaration(),
            line,
            kind,
            visit.role(),
            node.flatText(LONGEST_PIECE),
            visit.isInput()));
    noteName(visit, line);
    return new Visit(
        node,
        visit.declaration(),
        pieces.size() - 1,
        "part",
        visit.use(),
        visit.isInput(),
        visit.scope());
  }

  private void noteName(Visit visit, int line) {
    Node type = visit.node();
    Node whole = type.is(Kind.TYPE_QUERY) ? type.child(Slot.EXPR_NAME) : Syntax.qualifiedName(type);
    if (whole != null) {
      Node last = Syntax.lastOf(whole);
      String name = whole.flatText(LONGEST_PIECE);
      // One spelling means one type throughout a scope, so the checker is asked once.
      Object question = type.is(Kind.TYPE_REFERENCE) ? List.of(visit.scope(), whole.text()) : last;
      references.add(
          new Pending(
              visit.declaration(),
              pieces.size() - 1,
              line,
              name,
              type.is(Kind.TYPE_QUERY) ? "typeof" : visit.use(),
              new Targets.Mention(last, question)));
    }
  }

  private static Visit below(Visit around, Node child) {
    Node parent = around.node();
    String role = roleOf(child, parent, around.role());
    boolean isInput =
        parent.is(Kind.TYPE_PARAMETER)
            ? around.isInput() || role.equals("constraint")
            : around.isInput() != child.is(Kind.PARAMETER);
    Node scope =
        parent.is(Kind.CONDITIONAL_TYPE)
            ? child
            : parent.has(Slot.TYPE_PARAMETERS)
                    || parent.is(Kind.MAPPED_TYPE)
                    || parent.is(Kind.MODULE_DECLARATION)
                ? parent
                : around.scope();
    return new Visit(
        child,
        around.declaration(),
        around.piece(),
        role,
        role.equals("part") || role.equals("argument") ? around.use() : role,
        isInput,
        scope);
  }

  private static String roleOf(Node child, Node parent, String inherited) {
    return switch (parent.kind()) {
      case PARAMETER -> "parameter";
      case TYPE_PARAMETER ->
          child.equals(parent.child(Slot.DEFAULT_TYPE)) ? "default" : "constraint";
      case HERITAGE_CLAUSE -> Kinds.firstWord(parent).intern();
      case TYPE_REFERENCE, EXPRESSION_WITH_TYPE_ARGUMENTS, IMPORT_TYPE, TYPE_QUERY -> "argument";
      default ->
          parent.has(Slot.PARAMETERS) && !parent.is(Kind.INDEX_SIGNATURE) ? "result" : inherited;
    };
  }

  /** Bodies and values, which a package has if its types are its sources. */
  private static boolean isCode(Node child, Node parent) {
    return child.is(Kind.BLOCK)
        || child.equals(parent.child(Slot.INITIALIZER))
        || (parent.is(Kind.IMPORT_TYPE) && child.equals(parent.child(Slot.ARGUMENT)))
        || ((parent.is(Kind.SOURCE_FILE) || parent.is(Kind.MODULE_BLOCK))
            && Kinds.ofDeclaration(child) == null
            && !child.is(Kind.VARIABLE_STATEMENT));
  }
}
