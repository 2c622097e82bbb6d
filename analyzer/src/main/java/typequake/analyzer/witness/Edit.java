package typequake.analyzer.witness;

import java.util.Collection;
import java.util.Comparator;
import typequake.compiler.syntax.Kind;
import java.util.Map;
import typequake.compiler.syntax.Node;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** A replacement in one of the package's files; offsets count UTF-16 units. */
public record Edit(String file, int start, int end, String text) {
  public static Edit replace(Node node, String text) {
    return new Edit(node.file().path(), node.start(), node.end(), text);
  }

  public static Edit before(Node node, String text) {
    return new Edit(node.file().path(), node.start(), node.start(), text);
  }

  public static Edit after(Node node, String text) {
    return new Edit(node.file().path(), node.end(), node.end(), text);
  }

  /** Adds a member to the union that a type node writes. */
  public static Edit widen(Node type, String member) {
    return replace(type, operand(type) + " | " + member);
  }

  /** The text of a type node, in parentheses where {@code |} would bind to a part of it. */
  public static String operand(Node type) {
    boolean isLoose = type.is(Kind.FUNCTION_TYPE) || type.is(Kind.CONSTRUCTOR_TYPE) || type.is(Kind.CONDITIONAL_TYPE);
    return isLoose ? "(" + type.text() + ")" : type.text();
  }

  /** Where a member or a statement ends, its own semicolon or comma left out. */
  public static int endBeforeSeparator(Node declaration) {
    String text = declaration.text();
    boolean hasSeparator = text.endsWith(";") || text.endsWith(",");
    return declaration.start() + (hasSeparator ? text.substring(0, text.length() - 1).stripTrailing() : text).length();
  }

  public boolean overlaps(Edit other) {
    return file.equals(other.file) && ((start < other.end && other.start < end) || start == other.start);
  }

  /** The new text of each file that these edits touch. They must not overlap. */
  public static Map<String, String> apply(Collection<Edit> edits, UnaryOperator<String> textOf) {
    Map<String, StringBuilder> texts = new TreeMap<>();
    edits.stream().distinct().sorted(Comparator.comparingInt(Edit::start).reversed()).forEach(edit -> texts.computeIfAbsent(edit.file, file -> new StringBuilder(textOf.apply(file))).replace(edit.start, edit.end, edit.text));
    Map<String, String> result = new TreeMap<>();
    texts.forEach((file, text) -> result.put(file, text.toString()));
    return result;
  }
}
