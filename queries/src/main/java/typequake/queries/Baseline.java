package typequake.queries;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import typequake.queries.text.Json;
import typequake.results.store.Database;
import typequake.results.store.Row;
import typequake.results.store.StoreException;

/**
 * The findings and changes that a project has accepted. An entry is matched by its fingerprint and
 * members, or by its id if it has none.
 */
public final class Baseline {
  public static final Baseline NONE = new Baseline(Map.of());

  private static final String FORMAT_FIELD = "typequake_baseline";
  private static final int FORMAT = 1;

  /** A change has no rule, so its entry names the command that found it. */
  private static final String COMPARED =
      """
  SELECT p.name, if(r.run_id IS NULL, 'compare', 'release') AS rule
  FROM packages p LEFT JOIN releases r USING (run_id, package_key)
  ANTI JOIN (FROM gaps WHERE stops_gate AND kind <> 'undecided') g USING (run_id, package_key)
  WHERE p.run_id = ? AND p.status = 'analysed'
  """;

  private static final String CHANGES =
      """
  SELECT package, 'compare' AS rule, file, symbol, id
  FROM changes ANTI JOIN releases USING (run_id, package_key)
  WHERE run_id = $1 AND verdict <> 'fixed' AND NOT EXISTS (FROM releases r WHERE r.run_id = $1 AND (SELECT has_dependents FROM runs WHERE id = $1))
  UNION ALL
  SELECT package, 'release', coalesce(file_after, file_before, 'package.json'), name, id
  FROM api_changes WHERE run_id = $1 AND effect <> 'safe'
  ORDER BY ALL
  """;

  private static final String FINDINGS =
      "SELECT package, rule, file, symbol, id, fingerprint, members FROM findings WHERE run_id = ? ORDER BY ALL";

  private record Entry(
      String packageName,
      String rule,
      String file,
      String symbol,
      String id,
      String fingerprint,
      List<String> members) {
    static Entry of(Row row) {
      String members = row.textOrNull("members");
      return new Entry(
          row.text("package"),
          row.text("rule"),
          row.text("file"),
          row.text("symbol"),
          row.text("id"),
          Objects.requireNonNullElse(row.textOrNull("fingerprint"), ""),
          members == null ? List.of() : members.lines().toList());
    }

    static final Comparator<Entry> ORDER =
        Comparator.comparing(Entry::packageName)
            .thenComparing(Entry::file)
            .thenComparing(Entry::symbol)
            .thenComparing(Entry::rule)
            .thenComparing(Entry::id);
  }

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
              node.path("members").valueStream().map(JsonNode::asText).toList()));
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
    Map<String, List<Entry>> known =
        entries.values().stream()
            .collect(
                Collectors.groupingBy(
                    entry ->
                        entry.fingerprint().isEmpty() ? "id " + entry.id() : entry.fingerprint()));
    Map<String, Entry> accepted = new HashMap<>();
    database.forEach(
        FINDINGS,
        row -> {
          Entry found = Entry.of(row);
          if (known.containsKey("id " + found.id())
              || (found.fingerprint().isEmpty() && accepts(found.id()))
              || known.getOrDefault(found.fingerprint(), List.of()).stream()
                  .anyMatch(entry -> entry.members().containsAll(found.members()))) {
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
    Set<List<String>> checked =
        new HashSet<>(
            database.list(
                isComparison
                    ? COMPARED
                    : """
                SELECT p.name, u.rule FROM packages p JOIN run_rules u USING (run_id)
                LEFT JOIN rule_results r USING (run_id, package_key, rule)
                LEFT JOIN gaps g ON g.run_id = p.run_id AND g.package_key = p.package_key
                  AND g.kind NOT IN ('cut', 'remark') AND coalesce(g.rule, u.rule) = u.rule
                WHERE p.run_id = ? GROUP BY ALL
                HAVING bool_and(r.proven IS NOT NULL AND g.kind IS NULL)
                """,
                row -> List.of(row.text("name"), row.text("rule")),
                run));
    Map<String, Entry> updated = new HashMap<>(entries);
    updated
        .values()
        .removeIf(entry -> checked.contains(List.of(entry.packageName(), entry.rule())));
    database.forEach(
        isComparison
            ? "SELECT *, NULL AS fingerprint, NULL AS members FROM (" + CHANGES + ") ORDER BY ALL"
            : FINDINGS,
        row -> updated.put(row.text("id"), Entry.of(row)),
        run);
    Baseline baseline = new Baseline(updated);
    OutputFile.at(file, database).writeText(baseline::write);
    return baseline;
  }

  private void write(Writer out) throws IOException {
    try (JsonGenerator json = Json.indented(out)) {
      json.writeStartObject();
      json.writeNumberField(FORMAT_FIELD, FORMAT);
      json.writeArrayFieldStart("findings");
      for (Entry entry : entries.values().stream().sorted(Entry.ORDER).toList()) {
        json.writeStartObject();
        json.writeStringField("id", entry.id());
        json.writeStringField("package", entry.packageName());
        json.writeStringField("rule", entry.rule());
        json.writeStringField("file", entry.file());
        json.writeStringField("symbol", entry.symbol());
        if (!entry.fingerprint().isEmpty()) {
          json.writeStringField("fingerprint", entry.fingerprint());
        }
        if (!entry.members().isEmpty()) {
          json.writeFieldName("members");
          json.writeArray(entry.members().toArray(String[]::new), 0, entry.members().size());
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.write('\n');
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
