package typequake.rules.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Types;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.model.Contrast;
import typequake.model.Flip;

/** Types and names as they stand in a message. */
public final class Phrases {
  private static final int LONGEST_TYPE = 60;
  private static final int LONGEST_LIST = 4;

  private Phrases() {}

  public static String of(Type type) {
    return code(type.toString());
  }

  /** Such as {@code strictNullChecks off}. */
  public static String of(Flip flip) {
    return flip.option() + (flip.failingValue() ? " on" : " off");
  }

  /** A type that the message sets against another. */
  public static String beside(Type type, Type other) {
    return "`"
        + Contrast.shorten(line(type.toString()), line(other.toString()), LONGEST_TYPE)
        + "`";
  }

  /** The same where one member makes the difference. Of a long type, that alone is shown. */
  public static String beside(Type type, Type other, Symbol member) {
    if (line(type.toString()).length() <= LONGEST_TYPE
        || !member.equals(type.property(member.name()))) {
      return beside(type, other);
    }
    return code(
        "{ "
            + member.name()
            + (member.isOptional() ? "?: " + Types.written(member) : ": " + member.type())
            + "; ... }");
  }

  public static String code(String text) {
    return "`" + Contrast.shorten(line(text), LONGEST_TYPE) + "`";
  }

  private static String line(String text) {
    return Workspace.portable(text).lines().map(String::strip).collect(joining(" "));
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
