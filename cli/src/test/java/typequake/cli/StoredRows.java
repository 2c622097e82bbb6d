package typequake.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import typequake.results.store.Database;

/** All that a database holds about its latest run, in a form that two databases can share. */
final class StoredRows {
  private static final String LATEST = "(SELECT max(id) FROM runs)";

  private StoredRows() {}

  /** Reads every view that has a {@code run_id}, so a new one is compared without being named. */
  static List<String> of(Path file) {
    try (Database database = Database.openForReading(file)) {
      List<String> queries = new ArrayList<>();
      queries.add(
          "SELECT * EXCLUDE (id, started_at, finished_at, planned), finished_at IS NULL FROM runs WHERE id = "
              + LATEST);
      queries.add(
          "SELECT * FROM source_files JOIN sources USING (hash) WHERE source_set IN"
              + " (SELECT source_set FROM findings WHERE run_id = "
              + LATEST
              + ")");
      database.forEach(
          """
          SELECT view_name FROM duckdb_views() v JOIN duckdb_columns() c ON c.table_oid = v.view_oid
          WHERE column_name = 'run_id' ORDER BY 1
          """,
          view ->
              queries.add(
                  "SELECT COLUMNS(lambda c: c NOT IN ('run_id', 'reused')) FROM %s WHERE run_id = %s"
                      .formatted(view.text("view_name"), LATEST)));
      List<String> rows = new ArrayList<>();
      for (String query : queries) {
        rows.addAll(
            database.list(
                "SELECT t::VARCHAR AS line FROM (" + query + ") t ORDER BY 1",
                row -> row.text("line")));
      }
      return rows;
    }
  }
}
