package typequake.report.sarif;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import typequake.model.Labelled;
import typequake.model.Location;
import typequake.queries.text.Json;
import typequake.queries.text.Words;
import typequake.results.Severity;

/** Writes a SARIF log that stays within what GitHub shows. The mildest results are cut first. */
public final class SarifLog {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  /** GitHub accepts five times as many, and silently drops the rest. */
  private static final int MOST_RESULTS = 5_000;

  /** GitHub takes 10 MB after gzip. The rest is for rules and notifications. */
  private static final long MOST_BYTES = 9_000_000;

  private static final Comparator<Sarif.Result> BY_SEVERITY =
      Comparator.comparing(result -> Labelled.parse(Severity.class, result.level()));

  /**
   * What only the findings of a scan have.
   *
   * @param related the declaration, if the result is shown at its source, and what it rests on
   */
  public record Details(
      List<Location> related, Sarif.@Nullable Fix fix, @Nullable Map<String, ?> properties) {
    public static final Details NONE = new Details(List.of(), null, null);
  }

  private final Sarif.Driver driver;
  private final List<String> ruleIds;
  private final List<Sarif.Notification> notifications = new ArrayList<>();
  private final List<Sarif.Result> results = new ArrayList<>();
  private final Map<Severity, Integer> counts = new EnumMap<>(Severity.class);

  public SarifLog(String toolVersion, List<Sarif.Rule> rules) {
    driver = new Sarif.Driver("typequake", toolVersion, rules);
    ruleIds = rules.stream().map(Sarif.Rule::id).toList();
  }

  /** Adds a notification. Without one, an unchecked package would read as one with no results. */
  public void notice(boolean stopsGate, String text) {
    notifications.add(
        new Sarif.Notification(stopsGate ? "error" : "warning", Sarif.Text.message(text)));
  }

  /** Adds the result for the finding or change with this id. */
  public void add(
      String id, String rule, Severity level, String message, Location at, Details details) {
    if (counts.merge(level, 1, Integer::sum) <= MOST_RESULTS) {
      results.add(
          new Sarif.Result(
              rule,
              ruleIds.indexOf(rule),
              level.label(),
              Sarif.Text.message(message),
              List.of(Sarif.Location.of(at)),
              details.related().isEmpty()
                  ? null
                  : details.related().stream().map(Sarif.Location::of).toList(),
              details.fix() == null ? null : List.of(details.fix()),
              new Sarif.Fingerprints(id, id + ":1"),
              details.properties()));
    }
  }

  public void write(PrintWriter out, boolean finished) {
    List<Sarif.Result> kept = fitting();
    List<String> cuts = new ArrayList<>();
    counts.forEach(
        (level, count) -> {
          long cut =
              count - kept.stream().filter(each -> each.level().equals(level.label())).count();
          if (cut > 0) {
            cuts.add(Words.number(cut) + " of " + Words.count(count, level.label()));
          }
        });
    if (!cuts.isEmpty()) {
      notice(
          false,
          "Left out, to stay within GitHub's limits: %s. The database has them all."
              .formatted(String.join(", ", cuts)));
    }
    Sarif.Run run =
        new Sarif.Run(
            new Sarif.Tool(driver),
            List.of(new Sarif.Invocation(finished, notifications)),
            "utf16CodeUnits",
            cuts.isEmpty() ? results : kept);
    Json.print(new Sarif.Log(SCHEMA, "2.1.0", List.of(run)), out);
  }

  /** The most severe results first, for as long as they fit. */
  private List<Sarif.Result> fitting() {
    List<Sarif.Result> kept = new ArrayList<>();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (JsonGenerator json =
        Json.indented(new OutputStreamWriter(new GZIPOutputStream(packed), UTF_8))) {
      for (Sarif.Result result :
          results.stream().sorted(BY_SEVERITY).limit(MOST_RESULTS).toList()) {
        if (packed.size() < MOST_BYTES) {
          json.writePOJO(result);
          kept.add(result);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return kept;
  }
}
