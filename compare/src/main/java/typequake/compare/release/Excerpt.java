package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * Cuts a proof to the node that fails, what lies around it, and what those name. That goes by
 * spelling, so the compiler has to confirm the result.
 */
final class Excerpt {
  private Excerpt() {}

  /** Takes the keys of the properties that its literals can do without. */
  static String around(Node failing, Set<String> spareKeys) {
    String text = failing.file().text();
    List<Node> nodes = failing.file().root().descendants();
    List<Node> mentions = nodes.stream().filter(Excerpt::isMention).toList();
    BitSet gone = new BitSet();
    // Backwards, since a name is declared before its uses.
    for (int at = nodes.size() - 1; at >= 0; at--) {
      Node node = nodes.get(at);
      if (isSpare(node, spareKeys) && !node.contains(failing)) {
        List<String> names = Syntax.declaredNames(node).stream().map(Node::value).toList();
        if (mentions.stream()
            .noneMatch(name -> names.contains(name.value()) && !gone.get(name.start()))) {
          drop(node, text, gone);
        }
      } else if (node.is(Kind.BLOCK, Kind.OBJECT_LITERAL_EXPRESSION)
          && node.children().stream().allMatch(part -> gone.get(part.start()))) {
        gone.set(node.start() + 1, node.end() - 1);
      }
    }
    StringBuilder kept = new StringBuilder();
    for (int at = gone.nextClearBit(0); at < text.length(); at = gone.nextClearBit(at + 1)) {
      kept.append(text.charAt(at));
    }
    return kept.toString();
  }

  private static boolean isMention(Node node) {
    Node parent = requireNonNull(node.parent());
    return node.is(Kind.IDENTIFIER)
        && (parent.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT) || !node.equals(parent.child(Slot.NAME)));
  }

  private static boolean isSpare(Node node, Set<String> spareKeys) {
    Node parent = requireNonNull(node.parent());
    return switch (node.kind()) {
      case IMPORT_SPECIFIER -> true;
      case PARAMETER -> parent.is(Kind.FUNCTION_DECLARATION);
      case PROPERTY_ASSIGNMENT -> spareKeys.contains(node.required(Slot.NAME).text());
      case RETURN_STATEMENT, THROW_STATEMENT -> false;
      default -> parent.is(Kind.BLOCK);
    };
  }

  /** An item of a list goes with one of its commas, and a statement with its line. */
  private static void drop(Node node, String text, BitSet gone) {
    int next = gone.nextClearBit(node.end());
    if (text.startsWith(",", node.fullStart() - 1)) {
      gone.set(node.fullStart() - 1, next);
    } else if (text.startsWith(", ", next)) {
      gone.set(node.start(), next + 2);
    } else {
      gone.set(node.fullStart(), next);
    }
  }
}
