package typequake.queries.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import typequake.queries.StoredFinding;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRules;
import typequake.queries.text.Json;
import typequake.results.FixOutcome.Replacement;
import typequake.results.Location;
import typequake.results.RuleInfo;
import typequake.results.Status;
import typequake.results.Witness;

/** Prints a scan as SARIF 2.1.0. */
final class SarifPrinter implements ScanPrinter {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  private final JsonGenerator json;
  private final Summary summary;
  private final List<RuleInfo> rules;
  private final List<String> ruleIds;
  private final ConfirmedFixes fixes;

  SarifPrinter(Writer out, Summary summary, List<RuleInfo> rules, ConfirmedFixes fixes)
      throws IOException {
    this.fixes = fixes;
    this.json = Json.indented(out);
    this.summary = summary;
    this.rules = rules;
    this.ruleIds = rules.stream().map(RuleInfo::id).toList();
  }

  @Override
  public void begin() throws IOException {
    json.writeStartObject();
    json.writeStringField("$schema", SCHEMA);
    json.writeStringField("version", "2.1.0");
    json.writeArrayFieldStart("runs");
    json.writeStartObject();
    tool();
    invocation();
    json.writeStringField("columnKind", "utf16CodeUnits");
    json.writeArrayFieldStart("results");
  }

  private void tool() throws IOException {
    json.writeObjectFieldStart("tool");
    json.writeObjectFieldStart("driver");
    json.writeStringField("name", "typequake");
    json.writeStringField("version", summary.run.toolVersion());
    json.writeArrayFieldStart("rules");
    for (RuleInfo rule : rules) {
      json.writeStartObject();
      json.writeStringField("id", rule.id());
      text("shortDescription", rule.summary());
      text("fullDescription", rule.summary());
      json.writeObjectFieldStart("help");
      json.writeStringField("text", rule.page());
      json.writeStringField("markdown", rule.page());
      json.writeEndObject();
      json.writeObjectFieldStart("defaultConfiguration");
      json.writeStringField("level", rule.severity().label());
      json.writeEndObject();
      json.writeObjectFieldStart("properties");
      json.writeFieldName("tags");
      json.writeArray(new String[] {rule.family()}, 0, 1);
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndObject();
  }

  /** Without this, a package that could not be checked would read as one with no findings. */
  private void invocation() throws IOException {
    json.writeArrayFieldStart("invocations");
    json.writeStartObject();
    json.writeBooleanField(
        "executionSuccessful", summary.coverage.finished() && summary.coverage.stopped() == 0);
    json.writeArrayFieldStart("toolExecutionNotifications");
    for (StoredPackage stored : summary.packages) {
      if (stored.status() != Status.ANALYSED || stored.reason() != null) {
        notification(
            summary.stopped.contains(stored.key()) ? "error" : "warning",
            stored.label()
                + ": "
                + stored.status().label()
                + (stored.reason() == null ? "" : ": " + stored.reason()));
      }
    }
    for (StoredRules.Failure failure : summary.failures) {
      notification(
          "error",
          failure.packageLabel() + ": " + failure.rule() + " did not finish: " + failure.reason());
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndArray();
  }

  private void notification(String level, String message) throws IOException {
    json.writeStartObject();
    json.writeStringField("level", level);
    text("message", withoutLinks(message));
    json.writeEndObject();
  }

  @Override
  public void print(StoredFinding finding, Place place) throws IOException {
    json.writeStartObject();
    json.writeStringField("ruleId", finding.rule());
    json.writeNumberField("ruleIndex", ruleIds.indexOf(finding.rule()));
    json.writeStringField("level", finding.severity().label());
    text(
        "message",
        withoutLinks(
            "%s\n%s: %s\nFix: %s"
                .formatted(
                    finding.message(),
                    finding.isProven() ? "Proven" : "Undecided",
                    finding.verdict(),
                    finding.fix())));
    location("locations", place.at());
    Location generated = place.generated();
    if (generated != null) {
      location("relatedLocations", generated);
    } else if (!fixes.of(finding).isEmpty()) {
      fix(finding, place);
    }
    json.writeObjectFieldStart("partialFingerprints");
    json.writeStringField("typequake/v1", finding.id());
    json.writeEndObject();
    json.writeObjectFieldStart("properties");
    json.writeStringField("package", finding.packageLabel());
    json.writeStringField("proof", finding.proof().label());
    json.writeStringField("fix", finding.fix());
    Witness witness = finding.witness();
    if (witness != null) {
      json.writeStringField("code", witness.code());
      json.writeStringField("witness", witness.source());
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private void fix(StoredFinding finding, Place place) throws IOException {
    // The shown path may start above or inside the package's folder.
    Path own = Path.of("/" + finding.location().file());
    Map<String, List<Replacement>> byFile =
        fixes.of(finding).stream()
            .collect(groupingBy(each -> each.from().file(), TreeMap::new, toList()));
    json.writeArrayFieldStart("fixes");
    json.writeStartObject();
    text("description", withoutLinks(finding.fix()));
    json.writeArrayFieldStart("artifactChanges");
    for (Map.Entry<String, List<Replacement>> file : byFile.entrySet()) {
      json.writeStartObject();
      json.writeObjectFieldStart("artifactLocation");
      json.writeStringField("uri", uri(beside(place, own, file.getKey())));
      json.writeEndObject();
      json.writeArrayFieldStart("replacements");
      for (Replacement replacement : file.getValue()) {
        replacement(replacement);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndArray();
  }

  private static String beside(Place place, Path own, String other) {
    Path way = own.relativize(Path.of("/" + other));
    return Path.of(place.at().file()).resolve(way).normalize().toString();
  }

  private void replacement(Replacement replacement) throws IOException {
    json.writeStartObject();
    json.writeObjectFieldStart("deletedRegion");
    json.writeNumberField("startLine", replacement.from().line());
    json.writeNumberField("startColumn", replacement.from().col());
    json.writeNumberField("endLine", replacement.to().line());
    json.writeNumberField("endColumn", replacement.to().col());
    json.writeEndObject();
    text("insertedContent", replacement.text());
    json.writeEndObject();
  }

  private void location(String field, Location at) throws IOException {
    json.writeArrayFieldStart(field);
    json.writeStartObject();
    json.writeObjectFieldStart("physicalLocation");
    json.writeObjectFieldStart("artifactLocation");
    json.writeStringField("uri", uri(at.file()));
    json.writeEndObject();
    json.writeObjectFieldStart("region");
    json.writeNumberField("startLine", at.line());
    json.writeNumberField("startColumn", at.col());
    json.writeNumberField("endColumn", at.col() + at.length());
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

  @Override
  public void end() throws IOException {
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.close();
  }

  private void text(String field, String text) throws IOException {
    json.writeObjectFieldStart(field);
    json.writeStringField("text", text);
    json.writeEndObject();
  }

  /** Even a plain SARIF message turns {@code [text](target)} into a link. */
  private static String withoutLinks(String message) {
    return message.replace("](", "] (");
  }

  private static String uri(String path) {
    String encoded =
        URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/").replace("%40", "@");
    return path.startsWith("/") ? "file://" + encoded : encoded;
  }
}
