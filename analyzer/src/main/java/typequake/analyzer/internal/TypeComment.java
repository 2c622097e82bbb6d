package typequake.analyzer.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/**
 * A {@code $ExpectType} comment of a test. As for dtslint, it is about the first node on its line,
 * or on the next if it stands alone.
 *
 * @param node null if that line has none
 * @param lead the text of its own line before it
 * @param type as it is written
 */
public record TypeComment(@Nullable Node node, String lead, String type) {
  public static final String WORD = "$ExpectType";

  private static final Pattern COMMENT =
      Pattern.compile("(?m)^(.*?)//\\s*\\$ExpectType\\s+(.*\\S)");

  public static List<TypeComment> allIn(SourceFile file) {
    Map<Integer, Node> firstOnLine = new HashMap<>();
    file.root()
        .descendants()
        .forEach(node -> firstOnLine.putIfAbsent(file.line(node.start()), node));
    return COMMENT
        .matcher(file.text())
        .results()
        .map(
            comment ->
                new TypeComment(
                    firstOnLine.get(
                        file.line(comment.end(1)) + (comment.group(1).isBlank() ? 1 : 0)),
                    comment.group(1),
                    comment.group(2)))
        .toList();
  }

  /** The types of which the node may have any. */
  public List<String> choices() {
    return List.of(type.split("\\s*\\|\\|\\s*", -1));
  }
}
