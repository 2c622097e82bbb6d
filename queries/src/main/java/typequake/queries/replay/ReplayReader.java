package typequake.queries.replay;

import static java.util.Objects.requireNonNull;
import static typequake.queries.Resources.reportSql;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typequake.model.Finding;
import typequake.model.RunInfo;
import typequake.model.Side;
import typequake.model.Witness;
import typequake.queries.Run;
import typequake.queries.StoredFinding;
import typequake.queries.replay.StoredReplay.Expected;
import typequake.queries.replay.StoredReplay.World;
import typequake.queries.text.Json;
import typequake.results.store.Database;
import typequake.results.store.Row;
import typequake.results.store.StoreException;

/**
 * Reads a replay from the database alone, out of the latest run that has its id.
 *
 * @param id of a finding, a change or a failing cell, or a start of it that no other has
 * @param version picks one where a run holds the id in several versions of its package
 */
public record ReplayReader(
    Database database, String id, @Nullable Integer run, @Nullable String version) {

  private interface Sets {
    Map<String, String> files(String sourceSet);
  }

  private static final String LATEST =
      """
      FROM (%s) WHERE $1 <> '' AND starts_with(id, $1)
        AND run_id = coalesce($2::INTEGER, run_id) AND version = coalesce($3::VARCHAR, version)
      QUALIFY row_number() OVER (PARTITION BY id ORDER BY run_id DESC, proof, package_key DESC) = 1
      ORDER BY id LIMIT 2
      """;

  /** The replay of whatever has the id. */
  public StoredReplay any() {
    Run.find(database, run);
    return find("cells", row -> cell(row, this::files))
        .or(this::change)
        .or(() -> find("findings", this::finding))
        .orElseThrow(
            () ->
                StoreException.unusable(
                    "%s has no finding %s%s%s: `typequake query findings` lists their ids"
                        .formatted(
                            database.file(),
                            id,
                            run == null ? "" : " in run " + run,
                            version == null ? "" : " of version " + version)));
  }

  /** The replay of the change that has the id, if one does. */
  public Optional<StoredReplay> change() {
    return find("changes", row -> change(row, this::files));
  }

  /**
   * A row of {@code replay-changes} or {@code replay-cells}, with only the files that no set holds.
   */
  public static StoredReplay withoutSources(Row row) {
    return row.has("setting")
        ? cell(row, set -> new TreeMap<>())
        : change(row, set -> new TreeMap<>());
  }

  private Optional<StoredReplay> find(String kind, Function<Row, StoredReplay> reader) {
    List<Row> matches =
        database.list(LATEST.formatted(reportSql("replay-" + kind)), Row::copy, id, run, version);
    if (matches.size() > 1 && !matches.get(0).text("id").equals(id)) {
      throw StoreException.unusable(
          "several " + kind + " start with " + id + ": give more of the id");
    }
    return matches.stream().findFirst().map(reader);
  }

  private StoredReplay finding(Row row) {
    StoredFinding finding = StoredFinding.of(row);
    Witness witness = finding.witness();
    if (witness == null) {
      throw StoreException.unusable(
          "finding " + finding.id() + " is undecided and has no witness: " + finding.verdict());
    }
    World world = world(row, "witness_options", this::files);
    Map<String, String> files = world.files();
    String own = row.text("package_directory") + "/" + finding.location().file();
    if (own.contains("/../") && files.containsKey(own)) {
      // A file outside a project's folder gets a place at which it cannot change what resolves.
      String text = requireNonNull(files.remove(own));
      own = "outside/" + finding.location().file().replace("../", "");
      files.put(own, text);
    }
    String root = Witness.fileOf(witness.source());
    files.put(root, witness.source());
    Optional.ofNullable(row.textOrNull("runnable"))
        .ifPresent(runnable -> files.put(Finding.Grounds.FILE, runnable));
    files.putIfAbsent("package.json", "{ \"private\": true }\n");
    return replay(
        row,
        new StoredReplay.OfFinding(finding),
        List.of(root),
        List.of(world),
        new Expected(own, finding.location().line(), witness.code(), 0));
  }

  private static StoredReplay cell(Row row, Sets sets) {
    return replay(
        row,
        row.as(StoredReplay.OfCell.class),
        roots(row),
        List.of(world(row, "options", sets)),
        new Expected(row.text("file"), row.integer("line"), row.text("code"), 0));
  }

  private static StoredReplay change(Row row, Sets sets) {
    Side failing = row.flag("fails_after") ? Side.AFTER : Side.BEFORE;
    RunInfo.Sides ofRun = requireNonNull(row.sides());
    String provenWith = row.textOrNull("proven_with");
    RunInfo.Sides sides = provenWith == null ? ofRun : ofRun.on(provenWith);
    return replay(
        row,
        row.with("failing", failing).as(StoredReplay.OfChange.class),
        roots(row),
        List.of(side(row, sides, failing, sets), side(row, sides, failing.other(), sets)),
        new Expected(
            row.text("error_file"),
            row.integer("error_line"),
            row.text("error_code"),
            row.integer("other_errors")));
  }

  private static World side(Row row, RunInfo.Sides sides, Side side, Sets sets) {
    String name = side.pick("before", "after");
    World world =
        new World(
            side.pick(sides.before(), sides.after()),
            side.pick(sides.compilerBefore(), sides.compilerAfter()),
            options(row.text("options_" + name)),
            sets.files(row.text("sources_" + name)));
    String consumer = row.textOrNull("consumer");
    if (consumer != null) {
      world.files().put(roots(row).get(0), consumer);
    }
    return world;
  }

  private static World world(Row row, String optionsColumn, Sets sets) {
    String compiler = row.text("compiler");
    return new World(
        "TypeScript " + compiler,
        compiler,
        options(row.text(optionsColumn)),
        sets.files(row.text("source_set")));
  }

  private Map<String, String> files(String sourceSet) {
    Map<String, String> files = new TreeMap<>();
    database.forEach(
        "SELECT path, text FROM source_files JOIN sources USING (hash) WHERE source_set = ?",
        file -> files.put(file.text("path"), file.text("text")),
        sourceSet);
    return files;
  }

  /** Stored {@code compilerOptions}. */
  public static ObjectNode options(String json) {
    try {
      return Json.MAPPER.readValue(json, ObjectNode.class);
    } catch (JsonProcessingException e) {
      throw StoreException.failed("cannot read the options " + json, e);
    }
  }

  private static List<String> roots(Row row) {
    return List.of(row.text("roots").split("\n", -1));
  }

  private static StoredReplay replay(
      Row row,
      StoredReplay.Subject subject,
      List<String> roots,
      List<World> worlds,
      Expected error) {
    String label = row.text("package") + "@" + row.text("version");
    return new StoredReplay(row.integer("run_id"), label, subject, roots, worlds, error);
  }
}
