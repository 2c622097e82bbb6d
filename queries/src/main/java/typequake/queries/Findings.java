package typequake.queries;

import java.util.function.BiConsumer;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Streams the findings of a run with their source, however many there are. */
public final class Findings {
  /**
   * A file's text comes once, in a row ahead of its findings. A join would sort a copy for each.
   */
  private static final String WITH_SOURCES =
      """
      WITH chosen AS (
        FROM findings
        WHERE run_id = $1 AND list_position(['error', 'warning', 'note'], severity) <= $2
      )
      SELECT f.*, p.directory FROM chosen f JOIN packages p USING (run_id, package_key)
      UNION ALL BY NAME
      SELECT f.*, 0 AS line, s.text
      FROM (SELECT DISTINCT package, version, package_key, file, file_hash FROM chosen) f
      LEFT JOIN sources s ON s.hash = f.file_hash
      ORDER BY package, version, package_key, file, file_hash, line, col, rule, id
      """;

  private final BiConsumer<StoredFinding, SourceText> action;
  private SourceText source = SourceText.NONE;

  private Findings(BiConsumer<StoredFinding, SourceText> action) {
    this.action = action;
  }

  /** In the order of package, file and line. {@code action} must not use the database. */
  public static void forEach(
      Database database, int run, Severity mildest, BiConsumer<StoredFinding, SourceText> action) {
    int rank =
        switch (mildest) {
          case ERROR -> 1;
          case WARNING -> 2;
          case NOTE -> 3;
        };
    database.forEach(WITH_SOURCES, new Findings(action)::read, run, rank);
  }

  private void read(Row row) {
    if (row.value("id") == null) {
      String text = row.textOrNull("text");
      source = text == null ? SourceText.NONE : new SourceText(text);
    } else {
      action.accept(StoredFinding.of(row), source);
    }
  }
}
