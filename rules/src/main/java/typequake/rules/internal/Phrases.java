package typequake.rules.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Type;

/** Types and names as they stand in a message. */
public final class Phrases {
  private static final int LONGEST_TYPE = 60;
  private static final int LONGEST_LIST = 4;

  private Phrases() {}

  public static String of(Type type) {
    return code(type.toString());
  }

  public static String code(String text) {
    String line = Workspace.portable(text).lines().map(String::strip).collect(joining(" "));
    boolean isLong = line.codePointCount(0, line.length()) > LONGEST_TYPE;
    return "`"
        + (isLong ? line.substring(0, line.offsetByCodePoints(0, LONGEST_TYPE - 3)) + "..." : line)
        + "`";
  }

  public static String list(Collection<String> names) {
    List<String> shown =
        new ArrayList<>(names.stream().limit(LONGEST_LIST).map(Phrases::code).toList());
    if (names.size() > LONGEST_LIST) {
      shown.add(names.size() - LONGEST_LIST + " more");
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }
}
