package typequake.compiler;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * An error as the compiler reports it.
 *
 * @param file empty when the error belongs to no file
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

  static Diagnostic read(JsonNode json) {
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
    return file + ":" + start + ":" + code;
  }

  public String headline() {
    return text.lines().findFirst().orElse("");
  }

  private static void appendChain(JsonNode message, int depth, StringBuilder text) {
    text.append(depth == 0 ? "" : "\n").append("  ".repeat(depth));
    text.append(message.path("text").asText());
    message.path("messageChain").forEach(reason -> appendChain(reason, depth + 1, text));
  }
}
