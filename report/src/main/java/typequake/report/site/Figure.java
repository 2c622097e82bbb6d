package typequake.report.site;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.results.store.Row;

/** A row of a query, kept for a page to show. */
public final class Figure {
  private final Map<String, @Nullable Object> values = new HashMap<>();

  Figure(Row row) {
    row.columns().forEach(column -> values.put(column, row.value(column)));
  }

  public boolean has(String column) {
    return value(column) != null;
  }

  boolean isNumber(String column) {
    return value(column) instanceof Number;
  }

  /** As it is stored, for looking something up. Empty for NULL. */
  public String raw(String column) {
    Object value = value(column);
    return value == null ? "" : value.toString();
  }

  /** As a reader should see it. */
  public String text(String column) {
    Object value = value(column);
    return value instanceof Long || value instanceof Integer
        ? Words.number(number(column))
        : Plain.block(raw(column));
  }

  public long number(String column) {
    return value(column) instanceof Number number ? number.longValue() : 0;
  }

  /** "3 of 30 (10%)". */
  public String share(String part, String whole) {
    return Words.share(number(part), number(whole));
  }

  private @Nullable Object value(String column) {
    if (!values.containsKey(column)) {
      throw new IllegalArgumentException("the query has no column " + column);
    }
    return values.get(column);
  }
}
