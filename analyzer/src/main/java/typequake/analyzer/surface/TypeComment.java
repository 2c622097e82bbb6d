package typequake.analyzer.surface;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/**
 * A {@code $ExpectType} comment of a test. As for dtslint, it is about the first node on its line,
 * or on the next if it stands alone.
 *
 * @param node null if that line has none
 * @param type as it is written
 */
public record TypeComment(@Nullable Node node, String type) {
  public static final String WORD = "$ExpectType";

  private static final Pattern COMMENT = Pattern.compile("//\\s*\\$ExpectType\\s+(.*\\S)");

  public static List<TypeComment> allIn(SourceFile file) {
    Map<Integer, Node> firstOnLine = new HashMap<>();
    file.root()
        .descendants()
        .forEach(node -> firstOnLine.putIfAbsent(file.line(node.start()), node));
    List<TypeComment> found = new ArrayList<>();
    file.comments()
        .forEach(
            (offset, text) -> {
              Matcher comment = COMMENT.matcher(text);
              if (comment.lookingAt()) {
                int line = file.line(offset);
                boolean isAlone = file.text().substring(file.offset(line, 1), offset).isBlank();
                found.add(
                    new TypeComment(firstOnLine.get(isAlone ? line + 1 : line), comment.group(1)));
              }
            });
    return found;
  }

  /** The types of which the node may have any. */
  public List<String> choices() {
    return List.of(type.split("\\s*\\|\\|\\s*", -1));
  }
}
