package typequake.compare;

import java.util.List;
import java.util.stream.Stream;
import typequake.analyzer.witness.Code;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;

/** Writes syntax on one line and without comments, from the pinned engine's tree. */
public final class TypeText {
  private TypeText() {}

  /** As it is written. */
  public static String flat(Node node) {
    return node.flatText(Integer.MAX_VALUE);
  }

  /** Counts what assignability overlooks: {@code any}, {@code readonly} and optional marks. */
  public static List<Integer> blindSpots(Node node) {

    return Stream.of(Kind.ANY_KEYWORD, Kind.READONLY_KEYWORD, Kind.QUESTION_TOKEN)
        .map(kind -> node.find(kind).size())
        .toList();
  }

  /** Equal for two types that differ only in the order of members, or in quotes. */
  public static String canonical(Node node) {
    List<Node> children = node.children();
    if (node.is(Kind.STRING_LITERAL)) {
      return Code.quote(node.value());
    }
    if (children.isEmpty()) {
      return node.text().replace("\n", " ");
    }
    if (node.is(Kind.UNION_TYPE, Kind.INTERSECTION_TYPE, Kind.TYPE_LITERAL)) {
      return node.kind() + children.stream().map(TypeText::canonical).sorted().toList().toString();
    }
    String source = node.file().text();
    StringBuilder text = new StringBuilder();
    int at = node.start();
    for (Node child : children) {
      text.append(tokens(source, at, child.fullStart()));
      text.append(child.start() > Math.max(child.fullStart(), at) ? " " : "");
      text.append(canonical(child));
      at = child.end();
    }
    return text.append(tokens(source, at, node.end())).toString();
  }

  /** The keywords and the punctuation between two children. */
  private static String tokens(String source, int from, int to) {
    return from < to ? source.substring(from, to).replaceAll("\\s+", " ") : "";
  }
}
