package typequake.report.scan;

import static typequake.queries.Resources.reportSql;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Location;
import typequake.model.Proof;
import typequake.model.Status;
import typequake.model.Witness;
import typequake.queries.ScanSummary;
import typequake.queries.StoredFinding;
import typequake.queries.StoredGaps;
import typequake.queries.text.Json;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Prints a scan as one JSON object, whose fields are named as the columns of the views. */
final class JsonPrinter implements ScanPrinter {
  private static final int FORMAT = 1;

  private final JsonGenerator json;

  /** Prints all that comes before the findings. */
  JsonPrinter(Database database, ScanSummary summary, PrintWriter out) throws IOException {
    int run = summary.run.id();
    Function<String, List<?>> rows =
        name -> database.list(reportSql("json-scan-" + name), Row::values, run);
    json = Json.indented(out);
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    json.writePOJOField("run", rows.apply("run").get(0));
    if (summary.sample != null) {
      json.writePOJOField("sample", summary.sample);
    }
    writeCounts(summary, StoredGaps.cuts(database, run));
    json.writePOJOField("packages", rows.apply("packages"));
    json.writePOJOField("rule_failures", rows.apply("failures"));
    json.writePOJOField("gaps", StoredGaps.rows(database, run));
    json.writeArrayFieldStart("findings");
  }

  private void writeCounts(ScanSummary summary, long cuts) throws IOException {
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
    json.writeNumberField("cuts", cuts);
    json.writeBooleanField("complete", summary.coverage.obstacle() == null);
    json.writeEndObject();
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
    Finding.Grounds grounds = finding.grounds();
    json.writeStringField("basis", finding.basis().label());
    json.writeStringField("basis_file", grounds == null ? null : grounds.file());
    json.writeObjectField("basis_line", grounds == null ? null : grounds.line());
    json.writeStringField("basis_text", grounds == null ? null : grounds.text());
    json.writePOJOField("other_places", finding.otherPlaces());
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
