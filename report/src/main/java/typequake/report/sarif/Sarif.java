package typequake.report.sarif;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import typequake.model.Location;
import typequake.report.scan.Places;

/** What all SARIF output has in common. */
public final class Sarif {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  private Sarif() {}

  /** Opens the log, its one run, and the list of that tool's rules. */
  public static void begin(JsonGenerator json, String toolVersion) throws IOException {
    json.writeStartObject();
    json.writeStringField("$schema", SCHEMA);
    json.writeStringField("version", "2.1.0");
    json.writeArrayFieldStart("runs");
    json.writeStartObject();
    json.writeObjectFieldStart("tool");
    json.writeObjectFieldStart("driver");
    json.writeStringField("name", "typequake");
    json.writeStringField("version", toolVersion);
    json.writeArrayFieldStart("rules");
  }

  /** Closes the rules, tells what was not checked, and opens the results. */
  static void beginResults(JsonGenerator json, boolean finished, List<Notice> notices)
      throws IOException {
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndObject();
    json.writeArrayFieldStart("invocations");
    json.writeStartObject();
    json.writeBooleanField("executionSuccessful", finished);
    json.writeArrayFieldStart("toolExecutionNotifications");
    for (Notice notice : notices) {
      json.writeStartObject();
      json.writeStringField("level", notice.stopsGate() ? "error" : "warning");
      message(json, "message", notice.text());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndArray();
    json.writeStringField("columnKind", "utf16CodeUnits");
    json.writeArrayFieldStart("results");
  }

  /** Without these, a package that could not be checked would read as one with no results. */
  public record Notice(boolean stopsGate, String text) {}

  public static void rule(JsonGenerator json, String id, String summary) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", id);
    text(json, "shortDescription", summary);
    text(json, "fullDescription", summary);
    text(json, "help", summary);
    json.writeEndObject();
  }

  /** A file of a folder: from {@code base} if it lies below that, and else absolute. */
  public static String path(Path folder, String file, Path base) {
    Path path = Places.real(folder).resolve(file).normalize();
    return (path.startsWith(Places.real(base)) ? Places.real(base).relativize(path) : path)
        .toString();
  }

  static void end(JsonGenerator json) throws IOException {
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.close();
  }

  public static void location(JsonGenerator json, String field, Location at) throws IOException {
    json.writeArrayFieldStart(field);
    json.writeStartObject();
    json.writeObjectFieldStart("physicalLocation");
    json.writeObjectFieldStart("artifactLocation");
    json.writeStringField("uri", uri(at.file()));
    json.writeEndObject();
    json.writeObjectFieldStart("region");
    json.writeNumberField("startLine", at.line());
    if (at.col() > 0) {
      json.writeNumberField("startColumn", at.col());
      json.writeNumberField("endColumn", at.col() + at.length());
    }
    json.writeEndObject();
    json.writeEndObject();
    json.writeArrayFieldStart("logicalLocations");
    json.writeStartObject();
    json.writeStringField("fullyQualifiedName", at.symbol());
    json.writeEndObject();
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndArray();
  }

  public static void fingerprint(JsonGenerator json, String id) throws IOException {
    json.writeObjectFieldStart("partialFingerprints");
    json.writeStringField("typequake/v1", id);
    // The only one that GitHub reads. An id survives more edits than a hash of the line would.
    json.writeStringField("primaryLocationLineHash", id + ":1");
    json.writeEndObject();
  }

  public static void text(JsonGenerator json, String field, String text) throws IOException {
    json.writeObjectFieldStart(field);
    json.writeStringField("text", text);
    json.writeEndObject();
  }

  /** Even a plain SARIF message turns {@code [text](target)} into a link, and braces into slots. */
  public static void message(JsonGenerator json, String field, String text) throws IOException {
    text(json, field, text.replace("](", "] (").replace("{", "{{").replace("}", "}}"));
  }

  public static String uri(String path) {
    String encoded =
        URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/").replace("%40", "@");
    return path.startsWith("/") ? "file://" + encoded : encoded;
  }
}
