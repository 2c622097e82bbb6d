package typequake.results.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Location;
import typequake.model.Replay;
import typequake.model.RunInfo;

/**
 * A change with the project that shows it, read from the database alone.
 *
 * @param packageLabel such as {@code zod@4.6.7}
 * @param roots the {@code files} of the project's tsconfig.json
 */
public record StoredChange(
    int run,
    RunInfo.Sides sides,
    String packageLabel,
    Change change,
    List<String> roots,
    Project before,
    Project after,
    Replay.Failure failure) {

  /** One side's {@code compilerOptions} as JSON, and the text of each file by its path. */
  public record Project(String options, Map<String, String> files) {}

  private static final String MATCHES =
      """
      FROM changes c JOIN runs r ON r.id = c.run_id
      JOIN stored_replays y
        ON y.run_id = c.run_id AND y.package_key = c.package_key AND y.change_id = c.id
      LEFT JOIN stored_api_changes a ON a.run_id = c.run_id AND a.package_key = c.package_key AND a.id = c.id
      SELECT c.*,
        replace(r.side_before, r.compiler, coalesce(a.compiler, r.compiler)) AS side_before,
        replace(r.side_after, r.compiler, coalesce(a.compiler, r.compiler)) AS side_after, y.* EXCLUDE (run_id, package_key, error_file, error_line)
      WHERE $1 <> '' AND starts_with(c.id, $1) AND c.run_id = coalesce($2::INTEGER, c.run_id)
        AND c.version = coalesce($3::VARCHAR, c.version)
      QUALIFY row_number() OVER (PARTITION BY c.id ORDER BY c.run_id DESC, c.package_key DESC) = 1
      ORDER BY c.id LIMIT 2
      """;

  private record Match(StoredChange change, String before, String after) {}

  /**
   * Finds a change in the latest run that has it.
   *
   * @param id the change's id, or a start of it that no other has
   */
  public static Optional<StoredChange> find(
      Database database, String id, @Nullable Integer run, @Nullable String version) {
    List<Match> matches = database.list(MATCHES, StoredChange::match, id, run, version);
    if (matches.size() > 1) {
      throw StoreException.unusable("several changes start with " + id + ": give more of the id");
    }
    for (Match match : matches) {
      addFiles(database, match.before(), match.change().before());
      addFiles(database, match.after(), match.change().after());
    }
    return matches.stream().map(Match::change).findFirst();
  }

  private static void addFiles(Database database, String sourceSet, Project project) {
    database.forEach(
        "SELECT path, text FROM source_files JOIN sources USING (hash) WHERE source_set = ?",
        row -> project.files().putIfAbsent(row.text("path"), row.text("text")),
        sourceSet);
  }

  private static Match match(Row row) {
    List<String> roots = List.of(row.text("roots").split("\n", -1));
    String consumer = row.textOrNull("consumer");
    Map<String, String> own = consumer == null ? Map.of() : Map.of(roots.get(0), consumer);
    Change change =
        new Change(
            row.text("id"),
            row.label("kind", Change.Depth.class),
            row.label("verdict", Change.Verdict.class),
            new Location(row.text("file"), row.integer("line"), 1, 0, row.text("symbol")),
            row.textOrNull("code"),
            row.text("cause"),
            row.text("cause_package"),
            row.textOrNull("text_before"),
            row.textOrNull("text_after"),
            null,
            row.label("evidence", Evidence.class),
            new Change.Topic(row.text("topic"), row.textOrNull("library_declaration")));
    return new Match(
        new StoredChange(
            row.integer("run_id"),
            new RunInfo.Sides(row.text("side_before"), row.text("side_after")),
            row.text("package") + "@" + row.text("version"),
            change,
            roots,
            new Project(row.text("options_before"), new TreeMap<>(own)),
            new Project(row.text("options_after"), new TreeMap<>(own)),
            new Replay.Failure(
                row.flag("fails_after"),
                row.text("error_file"),
                row.integer("error_line"),
                row.text("error_code"),
                row.integer("other_errors"))),
        row.text("sources_before"),
        row.text("sources_after"));
  }
}
