package typequake.analyzer.witness;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** A replacement in one of the package's files; offsets count UTF-16 units. */
public record Edit(String file, int start, int end, String text) {
  /** Replaces a stretch of the file that holds the node. */
  public static Edit in(Node node, int start, int end, String text) {
    return new Edit(node.file().path(), start, end, text);
  }

  public static Edit replace(Node node, String text) {
    return in(node, node.start(), node.end(), text);
  }

  public static Edit before(Node node, String text) {
    return in(node, node.start(), node.start(), text);
  }

  public static Edit after(Node node, String text) {
    return in(node, node.end(), node.end(), text);
  }

  /** Replaces a type by an intersection, in parentheses where the place needs them. */
  public static Edit replaceType(Node type, String intersection) {
    Node parent = type.parent();
    boolean bindsTighter =
        parent != null
            && (parent.is(Kind.ARRAY_TYPE)
                || parent.is(Kind.TYPE_OPERATOR)
                || parent.is(Kind.INDEXED_ACCESS_TYPE));
    return replace(type, bindsTighter ? "(" + intersection + ")" : intersection);
  }

  /** Whether the type follows {@code extends} or {@code implements}, where only names may stand. */
  public static boolean isBase(Node type) {
    Node parent = type.parent();
    return parent != null && parent.is(Kind.HERITAGE_CLAUSE);
  }

  /** Adds a member to the union that a type node writes. */
  public static Edit widen(Node type, String member) {
    return operand(type).equals(type.text())
        ? after(type, " | " + member)
        : replace(type, operand(type) + " | " + member);
  }

  /** The text of a type node, in parentheses where {@code |} would bind to a part of it. */
  public static String operand(Node type) {
    boolean isLoose =
        type.is(Kind.FUNCTION_TYPE)
            || type.is(Kind.CONSTRUCTOR_TYPE)
            || type.is(Kind.CONDITIONAL_TYPE);
    return isLoose ? "(" + type.text() + ")" : type.text();
  }

  /** The members of the union that a type node writes, each fit to stand in another union. */
  public static List<String> alternatives(Node type) {
    return type.is(Kind.UNION_TYPE)
        ? type.children(Slot.TYPES).stream().map(Node::text).toList()
        : List.of(operand(type));
  }

  /** Adds a statement or a member after this one, on a line of its own if this one has one. */
  public static Edit addSibling(Node declaration, String text) {
    String source = declaration.file().text();
    String restOfLine = source.substring(declaration.end()).lines().findFirst().orElse("");
    // A comment at the end of the line stays with its declaration.
    boolean endsInComment =
        !breakBefore(declaration).equals(" ") && restOfLine.strip().startsWith("//");
    int at = declaration.end() + (endsInComment ? restOfLine.length() : 0);
    return in(declaration, at, at, separator(declaration) + text);
  }

  /** Adds a statement or a member before this one, below the comments that describe it. */
  public static Edit addSiblingBefore(Node declaration, String text) {
    return before(declaration, text + separator(declaration));
  }

  /** What has to stand between a declaration and a new one beside it. */
  private static String separator(Node declaration) {
    String gap = breakBefore(declaration);
    return gap.equals(" ") && endBeforeSeparator(declaration) == declaration.end() ? "; " : gap;
  }

  /** The line break and the indentation before a node that starts its line; else a blank. */
  private static String breakBefore(Node node) {
    String text = node.file().text();
    String indent =
        text.substring(node.start() - node.file().column(node.start()) + 1, node.start());
    return indent.isBlank()
        ? (text.startsWith("\r\n", text.indexOf('\n') - 1) ? "\r\n" : "\n") + indent
        : " ";
  }

  /** Declares one more type parameter on a function, a method or a call signature. */
  public static Edit addTypeParameter(Node signature, String declaration) {
    List<Node> present = signature.children(Slot.TYPE_PARAMETERS);
    if (!present.isEmpty()) {
      return after(present.get(present.size() - 1), ", " + declaration);
    }
    int parenthesis = signature.children(Slot.PARAMETERS).get(0).fullStart() - 1;
    return in(signature, parenthesis, parenthesis, "<" + declaration + ">");
  }

  /** The text of a node with edits that lie inside it. */
  public static String rewritten(Node node, List<Edit> edits) {
    List<Edit> shifted =
        edits.stream()
            .map(
                edit -> new Edit("", edit.start - node.start(), edit.end - node.start(), edit.text))
            .toList();
    return apply(shifted, file -> node.text()).getOrDefault("", node.text());
  }

  /** Whether deleting the node with the space before it could delete a comment. */
  public static boolean hasComments(Node node) {
    String text = node.file().text().substring(node.fullStart(), node.end());
    return text.contains("//") || text.contains("/*");
  }

  /** Where a member or a statement ends, its own semicolon or comma left out. */
  public static int endBeforeSeparator(Node declaration) {
    String text = declaration.text();
    boolean hasSeparator = text.endsWith(";") || text.endsWith(",");
    return declaration.start()
        + (hasSeparator ? text.substring(0, text.length() - 1).stripTrailing() : text).length();
  }

  public boolean overlaps(Edit other) {
    return file.equals(other.file)
        && ((start < other.end && other.start < end) || start == other.start);
  }

  /** The new text of each file that these edits touch. They must not overlap. */
  public static Map<String, String> apply(Collection<Edit> edits, UnaryOperator<String> textOf) {
    Map<String, StringBuilder> texts = new TreeMap<>();
    edits.stream()
        .distinct()
        .sorted(Comparator.comparingInt(Edit::start).reversed())
        .forEach(
            edit ->
                texts
                    .computeIfAbsent(edit.file, file -> new StringBuilder(textOf.apply(file)))
                    .replace(edit.start, edit.end, edit.text));
    Map<String, String> result = new TreeMap<>();
    texts.forEach((file, text) -> result.put(file, text.toString()));
    return result;
  }
}
