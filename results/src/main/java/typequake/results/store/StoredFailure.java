package typequake.results.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A failing cell of a support table with the project that shows it, read from the database alone.
 *
 * @param files the text of each, by its path
 */
public record StoredFailure(
    String packageLabel,
    String compiler,
    String setting,
    String error,
    List<String> roots,
    String options,
    Map<String, String> files) {

  /** Finds a cell in the latest run in which it fails, by its id or a start of that. */
  public static Optional<StoredFailure> find(
      Database database, String id, @Nullable Integer run, @Nullable String version) {
    Map<String, StoredFailure> bySources = new LinkedHashMap<>();
    List<String> matches =
        database.list(
            """
        FROM stored_support s JOIN stored_run_packages p USING (run_id, package_key)
        WHERE $1 <> '' AND starts_with(s.id, $1) AND result = 'fails'
          AND run_id = coalesce($2::INTEGER, run_id) AND p.version = coalesce($3::VARCHAR, p.version)
        QUALIFY row_number() OVER (PARTITION BY s.id ORDER BY run_id DESC, package_key DESC) = 1
        LIMIT 2
        """,
            row -> {
              bySources.put(
                  row.text("source_set"),
                  new StoredFailure(
                      row.text("name") + "@" + row.text("version"),
                      row.text("compiler"),
                      row.text("setting"),
                      "%s(%d): %s: %s"
                          .formatted(
                              row.text("file"),
                              row.integer("line"),
                              row.text("code"),
                              row.text("message")),
                      List.of(row.text("roots").split("\n", -1)),
                      row.text("options"),
                      new TreeMap<>()));
              return row.text("id");
            },
            id,
            run,
            version);
    if (matches.size() > 1) {
      throw StoreException.unusable("several cells start with " + id + ": give more of the id");
    }
    bySources.forEach(
        (sources, failure) ->
            database.forEach(
                "SELECT path, text FROM source_files JOIN sources USING (hash) WHERE source_set = ?",
                row -> failure.files().put(row.text("path"), row.text("text")),
                sources));
    return bySources.values().stream().findFirst();
  }
}
