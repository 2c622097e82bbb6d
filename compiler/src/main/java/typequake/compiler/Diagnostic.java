package typequake.compiler;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * An error as a compiler reports it.
 *
 * @param file empty when the error belongs to no file. A compared compiler names its own files
 *     after {@link #LIBRARY}
 * @param start an offset, or -1 from a compared compiler, which tells only the line and the column
 * @param line counted from 1
 * @param text the whole message, its chain of reasons indented below the first line
 */
public record Diagnostic(
    String file,
    int start,
    int end,
    int line,
    int column,
    int code,
    String text,
    List<Diagnostic> related) {
  public static final String LIBRARY = "lib:";

  /** An error that a compared compiler printed. */
  public static Diagnostic at(String file, int line, int column, int code, String text) {
    return new Diagnostic(file, -1, -1, line, column, code, text, List.of());
  }

  public static Diagnostic read(JsonNode json) {
    StringBuilder text = new StringBuilder();
    appendChain(json, 0, text);
    return new Diagnostic(
        json.path("fileName").asText(),
        json.path("pos").asInt(),
        json.path("end").asInt(),
        json.path("startPosition").path("line").asInt() + 1,
        json.path("startPosition").path("character").asInt() + 1,
        json.path("code").asInt(),
        text.toString(),
        Wire.list(json.path("relatedInformation"), Diagnostic::read));
  }

  /** The code as the compiler prints it, such as {@code TS2345}. */
  public String label() {
    return "TS" + code;
  }

  /** The same for one error under every setting and compiler; the wording is no part of it. */
  public String identity() {
    return file + ":" + line + ":" + column + ":" + code;
  }

  public String headline() {
    return text.lines().findFirst().orElse("");
  }

  /** The code with the first line of the message. */
  public String summary() {
    return label() + ": " + headline();
  }

  public Diagnostic in(String otherFile) {
    return new Diagnostic(otherFile, start, end, line, column, code, text, related);
  }

  public Diagnostic saying(String otherText) {
    return new Diagnostic(file, start, end, line, column, code, otherText, related);
  }

  private static void appendChain(JsonNode message, int depth, StringBuilder text) {
    text.append(depth == 0 ? "" : "\n").append("  ".repeat(depth));
    text.append(message.path("text").asText());
    message.path("messageChain").forEach(reason -> appendChain(reason, depth + 1, text));
  }
}
