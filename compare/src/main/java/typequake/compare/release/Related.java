package typequake.compare.release;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compare.TypeText;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** A declaration whose text differs between the releases. The earlier one may lack it. */
record Related(List<Node> before, List<Node> after) {
  private static final int DECLARATIONS = 3;
  private static final int LINES = 4;
  private static final int WIDTH = 240;
  private static final int LEAD = 40;

  /** The first of them as a diff, each under its name and place. */
  static String diffOf(List<Related> all, Workspace workspace) {
    List<String> hunks =
        all.stream()
            .filter(each -> !each.before().isEmpty() && !each.after().isEmpty())
            .filter(each -> !ChangedDeclarations.readAlike(each.before(), each.after()))
            .limit(DECLARATIONS + 1)
            .map(each -> each.hunk(workspace))
            .toList();
    return hunks.size() > DECLARATIONS
        ? String.join("\n", hunks.subList(0, DECLARATIONS)) + "\n@@ and more"
        : String.join("\n", hunks);
  }

  private String hunk(Workspace workspace) {
    List<String> old = lacking(membersOf(before), membersOf(after));
    List<String> next = lacking(membersOf(after), membersOf(before));
    if (old.isEmpty() && next.isEmpty()) {
      old = before.stream().map(TypeText::flat).toList();
      next = after.stream().map(TypeText::flat).toList();
    }
    // A long line starts shortly before its difference.
    int from =
        old.size() == 1 && next.size() == 1 && next.get(0).length() > WIDTH
            ? Arrays.mismatch(old.get(0).codePoints().toArray(), next.get(0).codePoints().toArray())
                - LEAD
            : 0;
    Node first = after.get(0);
    return "@@ %s, %s:%d%s%s"
        .formatted(
            Syntax.symbolOf(first),
            workspace.display(first.file().path()),
            first.file().line(Syntax.shown(first).start()),
            lines("-", old, Math.max(from, 0)),
            lines("+", next, Math.max(from, 0)));
  }

  private static String lines(String sign, List<String> texts, int from) {
    Stream<String> shown =
        texts.stream()
            .limit(LINES)
            .map(
                text -> {
                  int[] points = text.codePoints().skip(from).toArray();
                  return (from > 0 ? "… " : "")
                      + new String(points, 0, Math.min(points.length, WIDTH))
                      + (points.length > WIDTH ? " …" : "");
                });
    return Stream.concat(shown, Stream.of("…").filter(more -> texts.size() > LINES))
        .map(line -> "\n" + sign + " " + line)
        .collect(Collectors.joining());
  }

  private static List<String> lacking(List<String> own, List<String> others) {
    Set<String> shared = Set.copyOf(others);
    return own.stream().filter(text -> !shared.contains(text)).toList();
  }

  private static List<String> membersOf(List<Node> declarations) {
    return declarations.stream().flatMap(Related::partsOf).map(TypeText::flat).toList();
  }

  /** The members of an object type, with what it extends or is joined to. Else the node itself. */
  private static Stream<Node> partsOf(Node node) {
    boolean isTyped = node.is(Kind.TYPE_ALIAS_DECLARATION, Kind.VARIABLE_DECLARATION);
    Node type = isTyped && node.has(Slot.TYPE) ? node.required(Slot.TYPE) : node;
    if (type.is(Kind.INTERSECTION_TYPE, Kind.TYPE_LITERAL)) {
      return type.children().stream()
          .flatMap(part -> part.is(Kind.TYPE_LITERAL) ? part.children().stream() : Stream.of(part));
    }
    List<Node> members = node.children(Slot.MEMBERS);
    return members.isEmpty() && !node.is(Kind.INTERFACE_DECLARATION)
        ? Stream.of(node)
        : Stream.concat(node.children(Slot.HERITAGE_CLAUSES).stream(), members.stream());
  }
}
