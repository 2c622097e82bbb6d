package typequake.report.site;

import java.util.Objects;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.results.store.Row;

/** A row of a query, kept for a page to show. */
public final class Figure {
  private final Row row;

  Figure(Row row) {
    this.row = row.copy();
  }

  public boolean has(String column) {
    return row.value(column) != null;
  }

  boolean hasColumn(String column) {
    return row.has(column);
  }

  boolean isNumber(String column) {
    return row.value(column) instanceof Number;
  }

  /** As it is stored, for looking something up. Empty for NULL. */
  public String raw(String column) {
    return Objects.toString(row.value(column), "");
  }

  /** As a reader should see it. */
  public String text(String column) {
    Object value = row.value(column);
    return value instanceof Long || value instanceof Integer
        ? Words.number(number(column))
        : Plain.block(raw(column));
  }

  public long number(String column) {
    return row.number(column);
  }

  /** "3 of 30 (10%)". */
  public String share(String part, String whole) {
    return Words.share(number(part), number(whole));
  }
}
