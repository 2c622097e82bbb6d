package typequake.analyzer;

import java.util.Arrays;
import java.util.stream.Stream;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;

/** Reads {@code // typequake-ignore RULE: reason} above a declaration. */
public final class IgnoreComments {
  private static final String MARKER = "typequake-ignore";

  private IgnoreComments() {}

  /** Whether such a comment stands before the node, or before a declaration around it. */
  public static boolean silence(Node place, String rule) {
    String text = place.file().text();
    return place
        .outwards()
        .filter(node -> !node.is(Kind.SOURCE_FILE))
        .flatMap(
            node ->
                text.substring(node.fullStart(), node.start())
                    .lines()
                    .skip(followsCode(text, node) ? 1 : 0))
        .anyMatch(line -> names(line.strip(), rule));
  }

  /** A comment at the end of a line belongs to that line, and not to the next declaration. */
  private static boolean followsCode(String text, Node node) {
    return node.fullStart() > 0 && text.charAt(node.fullStart() - 1) != '{';
  }

  private static boolean names(String line, String rule) {
    // Doc comments count too, since they alone survive into generated declarations.
    String comment =
        Stream.of("//", "/**", "/*", "*")
            .filter(line::startsWith)
            .findFirst()
            .map(opening -> line.substring(opening.length()).strip())
            .orElse("");
    if (!comment.startsWith(MARKER)) {
      return false;
    }
    int colon = comment.indexOf(':');
    String rules = comment.substring(MARKER.length(), colon < 0 ? comment.length() : colon);
    return Arrays.asList(rules.strip().split("[,\\s]+", -1)).contains(rule);
  }
}
