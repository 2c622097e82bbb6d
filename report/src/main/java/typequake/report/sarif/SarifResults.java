package typequake.report.sarif;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import typequake.queries.text.Json;
import typequake.queries.text.Words;
import typequake.results.Severity;

/** The results of a SARIF log, kept within what GitHub shows. The mildest are cut first. */
public final class SarifResults {
  /** GitHub accepts five times as many, and drops the rest without a word. */
  private static final int MOST_RESULTS = 5_000;

  /** GitHub takes 10 MB after gzip. The rest is for rules and notifications. */
  private static final long MOST_BYTES = 9_000_000;

  private record Result(Severity level, TokenBuffer tokens) {}

  private final int mostResults;
  private final long mostBytes;
  private final List<Result> held = new ArrayList<>();
  private final Map<Severity, Integer> counts = new EnumMap<>(Severity.class);

  public SarifResults() {
    this(MOST_RESULTS, MOST_BYTES);
  }

  SarifResults(int mostResults, long mostBytes) {
    this.mostResults = mostResults;
    this.mostBytes = mostBytes;
  }

  /** Opens a result. The caller adds its message, place and fingerprint, and closes the object. */
  public JsonGenerator begin(String ruleId, int ruleIndex, Severity level) throws IOException {
    TokenBuffer json = new TokenBuffer(null, false);
    if (counts.merge(level, 1, Integer::sum) <= mostResults) {
      held.add(new Result(level, json));
    }
    json.writeStartObject();
    json.writeStringField("ruleId", ruleId);
    json.writeNumberField("ruleIndex", ruleIndex);
    json.writeStringField("level", level.label());
    return json;
  }

  /** Writes all of the log that follows its rules. */
  public void end(JsonGenerator json, boolean finished, List<Sarif.Notice> notices)
      throws IOException {
    List<Result> kept = fitting();
    List<String> cuts = new ArrayList<>();
    counts.forEach(
        (level, count) -> {
          long cut = count - kept.stream().filter(result -> result.level() == level).count();
          if (cut > 0) {
            cuts.add(Words.number(cut) + " of " + Words.count(count, level.label()));
          }
        });
    List<Sarif.Notice> all = new ArrayList<>(notices);
    if (!cuts.isEmpty()) {
      all.add(
          new Sarif.Notice(
              false,
              "Left out, to stay within GitHub's limits: %s. The database has them all."
                  .formatted(String.join(", ", cuts))));
    }
    Sarif.beginResults(json, finished, all);
    for (Result result : cuts.isEmpty() ? held : kept) {
      result.tokens().serialize(json);
    }
    Sarif.end(json);
  }

  /** The gravest first, for as long as they fit. */
  private List<Result> fitting() throws IOException {
    List<Result> kept = new ArrayList<>();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (JsonGenerator json =
        Json.indented(new OutputStreamWriter(new GZIPOutputStream(packed), UTF_8))) {
      json.writeStartArray();
      for (Severity level : List.of(Severity.ERROR, Severity.WARNING, Severity.NOTE)) {
        for (Result result : held) {
          if (result.level() == level && kept.size() < mostResults && packed.size() < mostBytes) {
            result.tokens().serialize(json);
            kept.add(result);
          }
        }
      }
      json.writeEndArray();
    }
    return kept;
  }
}
