package typequake.queries;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static typequake.queries.Resources.reportSql;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.model.Finding;
import typequake.queries.text.Json;
import typequake.results.store.Database;
import typequake.results.store.Row;
import typequake.results.store.StoreException;

/**
 * The findings and changes that a project has accepted. An entry is matched by its fingerprint and
 * members, or by its id if it has none. A finding that stands for several places needs them all.
 */
public final class Baseline {
  public static final Baseline NONE = new Baseline(Map.of());

  private static final String FORMAT_FIELD = "typequake_baseline";
  private static final int FORMAT = 1;

  private static final String FINDINGS = reportSql("baseline-findings");

  @JsonPropertyOrder(FORMAT_FIELD)
  private record Document(@JsonProperty(FORMAT_FIELD) int format, List<Entry> findings) {}

  @JsonPropertyOrder({"id", "package"})
  private record Entry(
      @JsonProperty("package") String packageName,
      String rule,
      String file,
      String symbol,
      String id,
      @JsonInclude(NON_EMPTY) String fingerprint,
      @JsonInclude(NON_EMPTY) List<String> members,
      @JsonInclude(NON_EMPTY) List<String> others) {
    static Entry of(Row row) {
      return row.with("package_name", row.text("package"))
          .with("fingerprint", Objects.toString(row.value("fingerprint"), ""))
          .with("members", Objects.toString(row.value("members"), "").lines().toList())
          .with(
              "others",
              Objects.toString(row.value("other_fingerprints"), "").lines().sorted().toList())
          .as(Entry.class);
    }

    Stream<String> prints() {
      return Stream.concat(new Finding.Identity(fingerprint, members).prints(), others.stream());
    }

    static final Comparator<Entry> ORDER =
        Comparator.comparing(Entry::packageName)
            .thenComparing(Entry::file)
            .thenComparing(Entry::symbol)
            .thenComparing(Entry::rule)
            .thenComparing(Entry::id);
  }

  /** A package, and a rule that checked all of it. */
  private record Checked(String name, String rule) {}

  private final Map<String, Entry> entries;

  private Baseline(Map<String, Entry> entries) {
    this.entries = entries;
  }

  /** Reads the file, which has to exist unless it is about to be written. */
  public static Baseline read(Path file, boolean toUpdate) {
    if (!Files.exists(file)) {
      if (toUpdate) {
        return NONE;
      }
      throw StoreException.unusable(
          "there is no baseline at " + file + ": add --update-baseline to write it");
    }
    JsonNode root = parse(file);
    if (root.isMissingNode()) {
      return NONE;
    }
    if (root.path(FORMAT_FIELD).asInt() > FORMAT) {
      throw StoreException.unusable(file + " is a baseline of a newer format: upgrade typequake");
    }
    if (root.path(FORMAT_FIELD).asInt() != FORMAT || !root.path("findings").isArray()) {
      throw StoreException.unusable(
          file
              + " is not a baseline: it needs \""
              + FORMAT_FIELD
              + "\" and a list of \"findings\"");
    }
    Map<String, Entry> entries = new HashMap<>();
    int position = 0;
    for (JsonNode node : root.path("findings")) {
      position++;
      if (!node.path("id").isTextual()) {
        throw StoreException.unusable(file + ": finding " + position + " has no \"id\"");
      }
      String id = node.path("id").asText().strip();
      entries.put(
          id,
          new Entry(
              node.path("package").asText(),
              node.path("rule").asText(),
              node.path("file").asText(),
              node.path("symbol").asText(),
              id,
              node.path("fingerprint").asText().strip(),
              node.path("members").valueStream().map(JsonNode::asText).toList(),
              node.path("others").valueStream().map(JsonNode::asText).toList()));
    }
    return new Baseline(entries);
  }

  public int size() {
    return entries.size();
  }

  /**
   * Matches the entries with the findings of a scan, whose ids the result then {@link #accepts}.
   */
  public Baseline inScan(Database database, int run) {
    if (entries.isEmpty()) {
      return this;
    }
    Set<String> known =
        entries.values().stream()
            .flatMap(
                entry ->
                    entry.fingerprint().isEmpty() ? Stream.of("id " + entry.id()) : entry.prints())
            .collect(Collectors.toSet());
    Map<String, Entry> accepted = new HashMap<>();
    database.forEach(
        FINDINGS,
        row -> {
          Entry found = Entry.of(row);
          if (known.contains("id " + found.id())
              || (found.fingerprint().isEmpty() && accepts(found.id()))
              || (!found.fingerprint().isEmpty() && found.prints().allMatch(known::contains))) {
            accepted.put(found.id(), found);
          }
        },
        run);
    return new Baseline(accepted);
  }

  public boolean accepts(String id) {
    return entries.containsKey(id);
  }

  /**
   * Writes the run's findings to {@code file}. An old entry goes only if its rule checked all of
   * its package in this run, since otherwise nobody knows that it is fixed.
   */
  public Baseline update(Path file, Database database, int run) {
    boolean isComparison = Run.find(database, run).isComparison();
    String checkedSql = reportSql(isComparison ? "checked-by-comparison" : "checked-by-scan");
    Set<Checked> checked = Set.copyOf(database.list(checkedSql, Checked.class, run));
    Map<String, Entry> updated = new HashMap<>(entries);
    updated
        .values()
        .removeIf(entry -> checked.contains(new Checked(entry.packageName(), entry.rule())));
    database.forEach(
        isComparison ? reportSql("baseline-changes") : FINDINGS,
        row -> updated.put(row.text("id"), Entry.of(row)),
        run);
    Document document =
        new Document(FORMAT, updated.values().stream().sorted(Entry.ORDER).toList());
    OutputFile.at(file, database).writeText(out -> out.write(Json.text(document)));
    return new Baseline(updated);
  }

  private static JsonNode parse(Path file) {
    try {
      return Json.LENIENT
          .with(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(Files.readAllBytes(file));
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw StoreException.unusable(
          "%s is not valid JSON%s: %s"
              .formatted(
                  file,
                  at == null ? "" : " at line " + at.getLineNr(),
                  e.getOriginalMessage().split(" \\(|: ", 2)[0]));
    } catch (IOException e) {
      throw StoreException.unusable("cannot read " + file + ": " + StoreException.firstLine(e));
    }
  }
}
