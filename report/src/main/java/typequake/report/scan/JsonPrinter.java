package typequake.report.scan;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import typequake.model.Flip;
import typequake.model.Location;
import typequake.model.Proof;
import typequake.model.Status;
import typequake.model.Witness;
import typequake.queries.StoredFinding;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRules;
import typequake.queries.text.Json;
import typequake.results.Severity;

/** Prints a scan as one JSON object, whose fields are named as the columns of the views. */
final class JsonPrinter implements ScanPrinter {
  private static final int FORMAT = 1;

  private final JsonGenerator json;
  private final Summary summary;

  JsonPrinter(Writer out, Summary summary) throws IOException {
    this.json = Json.indented(out);
    this.summary = summary;
  }

  @Override
  public void begin() throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    json.writeObjectFieldStart("run");
    json.writeNumberField("id", summary.run.id());
    json.writeStringField("compiler", summary.run.compiler());
    json.writeStringField("tool_version", summary.run.toolVersion());
    json.writeStringField("as_of", summary.run.asOf());
    json.writeEndObject();
    if (summary.sample != null) {
      json.writePOJOField("sample", summary.sample);
    }
    counts();
    packages();
    failures();
    json.writePOJOField("gaps", summary.gaps);
    json.writeArrayFieldStart("findings");
  }

  private void counts() throws IOException {
    json.writeObjectFieldStart("summary");
    for (Status status : Status.values()) {
      json.writeNumberField(status.label(), summary.packages(status));
    }
    for (Severity severity : Severity.values()) {
      json.writeNumberField(severity.label() + "s", summary.findings(severity));
    }
    for (Proof proof : Proof.values()) {
      json.writeNumberField(proof.label(), summary.findings(proof));
    }
    json.writeNumberField("refuted", summary.refuted);
    json.writeNumberField("silenced", summary.silenced);
    json.writeNumberField("in_baseline", summary.accepted());
    json.writeNumberField("cuts", summary.cuts);
    json.writeBooleanField("complete", summary.coverage.obstacle() == null);
    json.writeEndObject();
  }

  private void packages() throws IOException {
    json.writeArrayFieldStart("packages");
    for (StoredPackage stored : summary.packages) {
      json.writeStartObject();
      json.writeStringField("package_key", stored.key());
      json.writeStringField("name", stored.name());
      json.writeStringField("version", stored.version());
      json.writeStringField("status", stored.status().label());
      json.writeStringField("reason", stored.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void failures() throws IOException {
    json.writeArrayFieldStart("rule_failures");
    for (StoredRules.Failure failure : summary.failures) {
      json.writeStartObject();
      json.writeStringField("package_key", failure.packageKey());
      json.writeStringField("rule", failure.rule());
      json.writeStringField("failure", failure.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  @Override
  public void print(StoredFinding finding, Place place) throws IOException {
    Location at = finding.location();
    Flip flip = finding.flip();
    Witness witness = finding.witness();
    json.writeStartObject();
    json.writeStringField("id", finding.id());
    json.writeStringField("package_key", finding.packageKey());
    json.writeStringField("package", finding.packageName());
    json.writeStringField("version", finding.version());
    json.writeStringField("rule", finding.rule());
    json.writeStringField("severity", finding.severity().label());
    json.writeStringField("shape", finding.shape());
    json.writeStringField("file", at.file());
    json.writeNumberField("line", at.line());
    json.writeNumberField("col", at.col());
    json.writeStringField("symbol", at.symbol());
    json.writeStringField("message", finding.message());
    json.writeStringField("fix", finding.fix());
    json.writeStringField("proof", finding.proof().label());
    json.writeStringField("doubt", finding.doubt());
    json.writeStringField("compiler_option", flip == null ? null : flip.option());
    json.writeObjectField("failing_value", flip == null ? null : flip.failingValue());
    json.writeStringField("code", finding.code());
    json.writeStringField("compiler_text", witness == null ? null : witness.compilerText());
    json.writeStringField("witness", witness == null ? null : witness.source());
    json.writeObjectFieldStart("source");
    json.writeStringField("path", place.at().file());
    json.writeNumberField("line", place.at().line());
    json.writeNumberField("col", place.at().col());
    json.writeEndObject();
    json.writeEndObject();
  }

  @Override
  public void end() throws IOException {
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.close();
  }
}
