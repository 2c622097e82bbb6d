package typequake.results.store;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.model.Labelled;
import typequake.model.RuleInfo;
import typequake.results.Severity;

/** The current row of a query, read by column name. It is valid only until the next row. */
public final class Row {
  private final ResultSet results;
  private final LocalPaths paths;
  private final Map<String, Integer> columns = new HashMap<>();

  Row(ResultSet results, LocalPaths paths) throws SQLException {
    this.paths = paths;
    this.results = results;
    var shape = results.getMetaData();
    for (int column = 1; column <= shape.getColumnCount(); column++) {
      columns.put(shape.getColumnLabel(column), column);
    }
  }

  public Set<String> columns() {
    return Collections.unmodifiableSet(columns.keySet());
  }

  public String text(String column) {
    return requireNonNull(textOrNull(column), column);
  }

  public @Nullable String textOrNull(String column) {
    Object value = value(column);
    return value == null ? null : value.toString();
  }

  /** The absolute path of a stored folder, or null if there is none or it cannot be found. */
  public @Nullable String folder(String column) {
    String stored = textOrNull(column);
    return stored == null ? null : Objects.toString(paths.find(stored), null);
  }

  /** The column's whole number, or 0 for NULL. */
  public long number(String column) {
    return value(column) instanceof Number number ? number.longValue() : 0;
  }

  public int integer(String column) {
    return Math.toIntExact(number(column));
  }

  /** The column's truth value, or false for NULL. */
  public boolean flag(String column) {
    return value(column) instanceof Boolean flag && flag;
  }

  public <E extends Enum<E> & Labelled> E label(String column, Class<E> type) {
    return Labelled.parse(type, text(column));
  }

  /** All of it, by column. */
  public Map<String, @Nullable Object> values() {
    Map<String, @Nullable Object> values = new TreeMap<>();
    columns().forEach(column -> values.put(column, value(column)));
    return values;
  }

  /** Reads the columns of {@code stored_rules}. */
  public RuleInfo rule() {
    return new RuleInfo(
        text("id"),
        text("family"),
        label("severity", Severity.class),
        text("summary"),
        text("version"),
        text("page"));
  }

  public @Nullable Object value(String column) {
    try {
      return results.getObject(requireNonNull(columns.get(column), column));
    } catch (SQLException e) {
      throw StoreException.failed("cannot read the column " + column, e);
    }
  }
}
