package typequake.rules.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Types;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Node;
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

  /** A type that the message sets against another. The two never read alike. */
  public static String beside(Type type, Type other) {
    boolean isCutAlike = type.toString().equals(other.toString());
    String own = line(isCutAlike ? type.fullText() : type.toString());
    String rival = line(isCutAlike ? other.fullText() : other.toString());
    String shown = "`" + Contrast.shorten(own, rival, LONGEST_TYPE) + "`";
    if (!own.equals(rival)) {
      return shown;
    }
    String part = difference(type, other);
    return part.startsWith("`" + own + " extends ") ? part : shown + " with " + part;
  }

  /** The first part that tells two namesakes apart: by its constraint, or else by its place. */
  private static String difference(Type type, Type other) {
    List<Type> own = Types.operands(type);
    List<Type> rival = Types.operands(other);
    for (int at = 0; at < Math.min(own.size(), rival.size()); at++) {
      if (!own.get(at).equals(rival.get(at)) && type.aliasSymbol() == null) {
        return difference(own.get(at), rival.get(at));
      }
    }
    if (!Types.bound(type).toString().equals(Types.bound(other).toString())) {
      return code(type + " extends " + Types.bound(type));
    }
    Symbol symbol = type.aliasSymbol() == null ? type.symbol() : type.aliasSymbol();
    Node declaration = symbol == null ? null : symbol.declaration();
    return declaration == null ? "other parts" : "the " + of(type) + " of " + place(declaration);
  }

  /** Where overloads are written, such as {@code " (index.d.ts:12)"}. */
  public static String placeOf(List<Signature> overloads) {
    StringJoiner places = new StringJoiner(", ", " (", ")").setEmptyValue("");
    overloads.stream()
        .map(Signature::declaration)
        .filter(Objects::nonNull)
        .map(Phrases::place)
        .distinct()
        .forEach(places::add);
    return places.toString();
  }

  private static String place(Node node) {
    String path = node.file().path();
    return path.substring(path.lastIndexOf('/') + 1) + ":" + node.file().line(node.start());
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

  /** What stands for any name of a {@link #list}. */
  public static String any(Collection<String> names) {
    return names.size() == 1 ? "it" : "one of them";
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
