package typequake.queries;

import static typequake.queries.Resources.reportSql;

import java.util.function.BiConsumer;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Streams the findings of a run with their source, however many there are. */
public final class Findings {

  private final BiConsumer<StoredFinding, SourceText> action;
  private SourceText source = SourceText.NONE;

  private Findings(BiConsumer<StoredFinding, SourceText> action) {
    this.action = action;
  }

  /** In the order of package, file and line. {@code action} must not use the database. */
  public static void forEach(
      Database database, int run, Severity mildest, BiConsumer<StoredFinding, SourceText> action) {

    database.forEach(reportSql("findings-with-sources"), new Findings(action)::read, run, mildest);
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
