package typequake.report.sarif;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import typequake.queries.text.Json;
import typequake.results.Severity;

class SarifResultsTest {
  @Test
  void notesAreCutFirstAndTheLogSaysSo() throws IOException {
    JsonNode run = run(new SarifResults(3, Long.MAX_VALUE), 2, () -> "text");

    assertThat(run.get("results").findValuesAsText("level"))
        .containsExactly("error", "error", "warning");
    assertThat(run.at("/invocations/0/toolExecutionNotifications/0/message/text").asText())
        .contains("1 of 2 warnings", "2 of 2 notes")
        .doesNotContain("error");
  }

  @Test
  void theLogHoldsNoMoreThanGitHubShows() throws IOException {
    JsonNode run = run(new SarifResults(), 2_000, () -> "text");

    assertThat(run.get("results")).hasSize(5_000);
    assertThat(run.at("/invocations/0/toolExecutionNotifications/0/message/text").asText())
        .contains("1,000 of 2,000 notes");
  }

  @Test
  void theSizeAfterGzipIsALimitToo() throws IOException {
    Random random = new Random(1);
    JsonNode run =
        run(
            new SarifResults(25_000, 300_000),
            200,
            () -> new BigInteger(8_000, random).toString(36));

    assertThat(run.get("results").findValuesAsText("level"))
        .contains("warning")
        .doesNotContain("note")
        .hasSizeBetween(201, 399);
  }

  @Test
  void whatFitsKeepsItsOrderAndBracesAreNoSlots() throws IOException {
    JsonNode run = run(new SarifResults(), 1, () -> "{0} is { a: 1 }");

    assertThat(run.get("results").findValuesAsText("level"))
        .containsExactly("note", "warning", "error");
    assertThat(run.at("/results/0/message/text").asText()).isEqualTo("{{0}} is {{ a: 1 }}");
    assertThat(run.at("/invocations/0/toolExecutionNotifications")).isEmpty();
  }

  private static JsonNode run(SarifResults results, int each, Supplier<String> message)
      throws IOException {
    StringWriter out = new StringWriter();
    JsonGenerator log = Json.indented(out);
    Sarif.begin(log, "0");
    for (Severity level : List.of(Severity.NOTE, Severity.WARNING, Severity.ERROR)) {
      for (int at = 0; at < each; at++) {
        JsonGenerator json = results.begin("rule", 0, level);
        Sarif.message(json, "message", message.get());
        json.writeEndObject();
      }
    }
    results.end(log, true, List.of());
    return new ObjectMapper().readTree(out.toString()).at("/runs/0");
  }
}
