package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** Edits a tsconfig file on the compiler's tree, and keeps its comments and its layout. */
final class ConfigText {
  private final Engine engine;
  private final String lineBreak;
  private String text;
  private SourceFile file;

  ConfigText(String text, Engine engine) {
    this.engine = engine;
    this.text = text;
    lineBreak = text.contains("\r\n") ? "\r\n" : "\n";
    file = engine.parse("tsconfig.json", text);
  }

  String text() {
    return text;
  }

  /** An error at the key at the end of a path, or else at the start of the file. */
  Diagnostic errorAt(List<String> path, String name, int code, String message) {
    Node value = at(path);
    int start = value == null ? 0 : requireNonNull(value.parent()).start();
    return Diagnostic.at(name, file.line(start), file.column(start), code, message);
  }

  /** Touches only the parts that differ. A missing node removes the key. */
  void set(List<String> path, JsonNode value) {
    Node old = at(path);
    if (value.isMissingNode()) {
      for (; old != null; old = at(path)) {
        remove(requireNonNull(old.parent()));
      }
    } else if (old == null && path.isEmpty()) {
      replace(text.length(), text.length(), (text.isEmpty() ? "" : lineBreak) + "{}" + lineBreak);
    } else if (old == null) {
      List<String> above = path.subList(0, path.size() - 1);
      set(above, Redaction.parse("{}"));
      append(requireNonNull(at(above)), TextNode.valueOf(path.get(above.size())) + ": null");
      requireNonNull(at(path), "it is no JSON");
      set(path, value);
    } else if (value.isObject() && !old.is(Kind.OBJECT_LITERAL_EXPRESSION)) {
      replace(old.start(), old.end(), "{}");
      set(path, value);
    } else if (value.isObject()) {
      value.forEachEntry((key, each) -> set(below(path, key), each));
    } else if (value.isArray() && !value.isEmpty() && old.children().size() == value.size()) {
      for (int at = 0; at < value.size(); at++) {
        set(below(path, String.valueOf(at)), value.get(at));
      }
    } else {
      replace(old.start(), old.end(), shown(value));
    }
  }

  /** Adds an element to a list, which need not be there yet. */
  void add(List<String> path, JsonNode element) {
    Node list = at(path);
    if (list == null || !list.is(Kind.ARRAY_LITERAL_EXPRESSION) || list.children().isEmpty()) {
      set(path, JsonNodeFactory.instance.arrayNode().add(element));
    } else {
      append(list, shown(element));
    }
  }

  /** On one line, as people write it. */
  static String shown(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(ConfigText::shown).collect(Collectors.joining(", ", "[", "]"));
    }
    return value.isObject()
        ? value
            .propertyStream()
            .map(each -> TextNode.valueOf(each.getKey()) + ": " + shown(each.getValue()))
            .collect(Collectors.joining(", ", "{", "}"))
        : value.toString();
  }

  private static List<String> below(List<String> path, String key) {
    return Stream.concat(path.stream(), Stream.of(key)).toList();
  }

  /** Of two equal keys the last counts. */
  private @Nullable Node at(List<String> path) {
    Node node =
        file.statements().isEmpty() ? null : file.statements().get(0).child(Slot.EXPRESSION);
    for (String key : path) {
      List<Node> parts = node == null ? List.of() : node.children();
      node = null;
      for (int at = 0; at < parts.size(); at++) {
        Node part = parts.get(at);
        boolean isMember = part.is(Kind.PROPERTY_ASSIGNMENT);
        if (key.equals(isMember ? part.required(Slot.NAME).value() : String.valueOf(at))) {
          node = isMember ? part.required(Slot.INITIALIZER) : part;
        }
      }
    }
    return node;
  }

  private void append(Node object, String member) {
    List<Node> members = object.children();
    if (members.isEmpty()) {
      List<Node> first = requireNonNull(at(List.of())).children();
      String step = first.isEmpty() ? "  " : indentOf(first.get(0));
      String outer = lineBreak + indentOf(object);
      int end = endOfLine(object.start() + 1);
      boolean isFlat = !first.isEmpty() && !startsLine(first.get(0));
      replace(end, end, isFlat ? member : outer + step + member + (endsLine(end) ? "" : outer));
      return;
    }
    Node last = members.get(members.size() - 1);
    int comma = commaAfter(last);
    int end = endOfLine(comma < 0 ? last.end() : comma + 1);
    if (endsLine(end) && file.line(end) > file.line(object.start())) {
      String line = lineBreak + indentOf(last) + member;
      String between = text.substring(last.end(), end);
      replace(last.end(), end, comma < 0 ? "," + between + line : between + line + ",");
    } else {
      replace(last.end(), last.end(), ", " + member);
    }
  }

  private void remove(Node member) {
    int comma = commaAfter(member);
    List<Node> members = requireNonNull(member.parent()).children();
    int commaBefore = comma < 0 && members.size() > 1 ? member.fullStart() - 1 : -1;
    // A comment may stand before its comma.
    String kept = comma < 0 ? "" : text.substring(member.end(), comma).stripLeading();
    int start = member.start();
    int end = afterBlanks(comma < 0 ? member.end() : comma + 1);
    if (startsLine(member) && kept.isEmpty() && endsLine(end)) {
      start -= indentOf(member).length();
      end = text.indexOf('\n', end) + 1;
    } else if (!startsLine(member) && kept.isEmpty() && (comma < 0 || endsLine(end))) {
      start = text.substring(0, start).stripTrailing().length();
      end = comma < 0 ? member.end() : end;
    }
    replace(start, end, kept);
    if (commaBefore >= 0) {
      replace(commaBefore, commaBefore + 1, "");
    }
  }

  private int commaAfter(Node member) {
    int next = file.skipTrivia(member.end());
    return text.startsWith(",", next) ? next : -1;
  }

  /** Past the comments that follow on this line. */
  private int endOfLine(int offset) {
    int next = afterBlanks(offset);
    String comment = file.comments().get(next);
    return comment != null ? endOfLine(next + comment.length()) : endsLine(next) ? next : offset;
  }

  private int afterBlanks(int offset) {
    return text.startsWith(" ", offset) || text.startsWith("\t", offset)
        ? afterBlanks(offset + 1)
        : offset;
  }

  private boolean endsLine(int offset) {
    return text.startsWith("\n", offset) || text.startsWith("\r\n", offset);
  }

  private boolean startsLine(Node node) {
    return indentOf(node).length() == file.column(node.start()) - 1;
  }

  private String indentOf(Node node) {
    int start = file.offset(file.line(node.start()), 1);
    return text.substring(start, afterBlanks(start));
  }

  private void replace(int start, int end, String replacement) {
    text = text.substring(0, start) + replacement + text.substring(end);
    file = engine.parse("tsconfig.json", text);
  }
}
