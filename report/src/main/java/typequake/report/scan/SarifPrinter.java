package typequake.report.scan;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import typequake.model.FixOutcome.Replacement;
import typequake.model.Location;
import typequake.model.RuleInfo;
import typequake.model.Status;
import typequake.model.Witness;
import typequake.queries.StoredFinding;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRules;
import typequake.queries.text.Json;
import typequake.report.sarif.Sarif;
import typequake.report.sarif.SarifResults;

/** Prints a scan as SARIF 2.1.0. */
final class SarifPrinter implements ScanPrinter {

  private final JsonGenerator log;
  private final SarifResults results = new SarifResults();
  private final Summary summary;
  private final List<RuleInfo> rules;
  private final List<String> ruleIds;
  private final ConfirmedFixes fixes;

  SarifPrinter(Writer out, Summary summary, List<RuleInfo> rules, ConfirmedFixes fixes)
      throws IOException {
    this.fixes = fixes;
    this.log = Json.indented(out);
    this.summary = summary;
    this.rules = rules;
    this.ruleIds = rules.stream().map(RuleInfo::id).toList();
  }

  @Override
  public void begin() throws IOException {
    Sarif.begin(log, summary.run.toolVersion());
    for (RuleInfo rule : rules) {
      log.writeStartObject();
      log.writeStringField("id", rule.id());
      Sarif.text(log, "shortDescription", rule.summary());
      Sarif.text(log, "fullDescription", rule.summary());
      log.writeObjectFieldStart("help");
      log.writeStringField("text", rule.page());
      log.writeStringField("markdown", rule.page());
      log.writeEndObject();
      log.writeObjectFieldStart("defaultConfiguration");
      log.writeStringField("level", rule.severity().label());
      log.writeEndObject();
      log.writeObjectFieldStart("properties");
      log.writeFieldName("tags");
      log.writeArray(new String[] {rule.family()}, 0, 1);
      log.writeEndObject();
      log.writeEndObject();
    }
  }

  private List<Sarif.Notice> notices() {
    List<Sarif.Notice> notices = new ArrayList<>();
    for (StoredPackage stored : summary.packages) {
      if (stored.status() != Status.ANALYSED || stored.reason() != null) {
        notices.add(
            new Sarif.Notice(
                summary.stopped.contains(stored.key()),
                stored.label()
                    + ": "
                    + stored.status().label()
                    + (stored.reason() == null ? "" : ": " + stored.reason())));
      }
    }
    for (StoredRules.Failure failure : summary.failures) {
      notices.add(
          new Sarif.Notice(
              true,
              failure.packageLabel()
                  + ": "
                  + failure.rule()
                  + " did not finish: "
                  + failure.reason()));
    }
    return notices;
  }

  @Override
  public void print(StoredFinding finding, Place place) throws IOException {
    JsonGenerator json =
        results.begin(finding.rule(), ruleIds.indexOf(finding.rule()), finding.severity());
    Sarif.message(
        json,
        "message",
        "%s\n%s: %s\nFix: %s"
            .formatted(
                finding.message(),
                finding.isProven() ? "Proven" : "Undecided",
                finding.verdict(),
                finding.fix()));
    Sarif.location(json, "locations", place.at());
    Location generated = place.generated();
    if (generated != null) {
      Sarif.location(json, "relatedLocations", generated);
    } else if (!fixes.of(finding).isEmpty()) {
      fix(json, finding, place);
    }
    Sarif.fingerprint(json, finding.id());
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

  private void fix(JsonGenerator json, StoredFinding finding, Place place) throws IOException {
    // The shown path may start above or inside the package's folder.
    Path own = Path.of("/" + finding.location().file());
    Map<String, List<Replacement>> byFile =
        fixes.of(finding).stream()
            .collect(groupingBy(each -> each.from().file(), TreeMap::new, toList()));
    json.writeArrayFieldStart("fixes");
    json.writeStartObject();
    Sarif.message(json, "description", finding.fix());
    json.writeArrayFieldStart("artifactChanges");
    for (Map.Entry<String, List<Replacement>> file : byFile.entrySet()) {
      json.writeStartObject();
      json.writeObjectFieldStart("artifactLocation");
      json.writeStringField("uri", Sarif.uri(beside(place, own, file.getKey())));
      json.writeEndObject();
      json.writeArrayFieldStart("replacements");
      for (Replacement replacement : file.getValue()) {
        replacement(json, replacement);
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

  private static void replacement(JsonGenerator json, Replacement replacement) throws IOException {
    json.writeStartObject();
    json.writeObjectFieldStart("deletedRegion");
    json.writeNumberField("startLine", replacement.from().line());
    json.writeNumberField("startColumn", replacement.from().col());
    json.writeNumberField("endLine", replacement.to().line());
    json.writeNumberField("endColumn", replacement.to().col());
    json.writeEndObject();
    Sarif.text(json, "insertedContent", replacement.text());
    json.writeEndObject();
  }

  @Override
  public void end() throws IOException {
    results.end(log, summary.coverage.finished(), notices());
  }
}
