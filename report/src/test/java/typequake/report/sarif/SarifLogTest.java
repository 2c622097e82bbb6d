package typequake.report.sarif;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import typequake.model.Location;
import typequake.queries.text.Json;
import typequake.results.Severity;

class SarifLogTest {
  @Test
  void notesAreCutFirstAndTheLogSaysSo() throws IOException {
    JsonNode run = run(3_000, () -> "text");

    List<String> levels = run.get("results").findValuesAsText("level");
    assertThat(levels.subList(0, 3_000)).containsOnly("error");
    assertThat(levels.subList(3_000, levels.size())).hasSize(2_000).containsOnly("warning");
    assertThat(run.at("/invocations/0/toolExecutionNotifications/0/message/text").asText())
        .contains("1,000 of 3,000 warnings", "3,000 of 3,000 notes")
        .doesNotContain("error");
  }

  @Test
  void theLogHoldsNoMoreThanGitHubShows() throws IOException {
    JsonNode run = run(2_000, () -> "text");

    assertThat(run.get("results")).hasSize(5_000);
    assertThat(run.at("/invocations/0/toolExecutionNotifications/0/message/text").asText())
        .contains("1,000 of 2,000 notes");
  }

  @Test
  void theSizeAfterGzipIsALimitToo() throws IOException {
    Random random = new Random(1);
    byte[] noise = new byte[30_000];
    JsonNode run =
        run(
            200,
            () -> {
              random.nextBytes(noise);
              return Base64.getEncoder().encodeToString(noise);
            });

    assertThat(run.get("results").findValuesAsText("level"))
        .contains("warning")
        .doesNotContain("note")
        .hasSizeBetween(201, 399);
  }

  @Test
  void whatFitsKeepsItsOrderAndBracesAreNoSlots() throws IOException {
    JsonNode run = run(1, () -> "{0} is { a: 1 }");

    assertThat(run.get("results").findValuesAsText("level"))
        .containsExactly("note", "warning", "error");
    assertThat(run.at("/results/0/message/text").asText()).isEqualTo("{{0}} is {{ a: 1 }}");
    assertThat(run.at("/invocations/0/toolExecutionNotifications")).isEmpty();
  }

  private static JsonNode run(int each, Supplier<String> message) throws IOException {
    SarifLog log = new SarifLog("0", List.of(Sarif.Rule.of("rule", "A rule.")));
    Location place = new Location("index.d.ts", 1, 1, 1, "a");
    for (Severity level : List.of(Severity.NOTE, Severity.WARNING, Severity.ERROR)) {
      for (int at = 0; at < each; at++) {
        log.add("a1", "rule", level, message.get(), place, SarifLog.Details.NONE);
      }
    }
    StringWriter out = new StringWriter();
    log.write(new PrintWriter(out), true);
    return Json.MAPPER.readTree(out.toString()).at("/runs/0");
  }
}
