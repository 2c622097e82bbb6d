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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typequake.model.Labelled;
import typequake.model.RuleInfo;
import typequake.model.RunInfo;
import typequake.results.Severity;

/** The current row of a query, read by column name. It is valid only until the next row. */
public final class Row {
  private final Set<String> columns;
  private final Function<String, @Nullable Object> cells;
  private final LocalPaths paths;

  private Row(Set<String> columns, Function<String, @Nullable Object> cells, LocalPaths paths) {
    this.columns = columns;
    this.cells = cells;
    this.paths = paths;
  }

  Row(ResultSet results, LocalPaths paths) throws SQLException {
    Map<String, Integer> numbers = new HashMap<>();
    var shape = results.getMetaData();
    for (int column = 1; column <= shape.getColumnCount(); column++) {
      numbers.put(shape.getColumnLabel(column), column);
    }
    this.paths = paths;
    columns = numbers.keySet();
    cells =
        column -> {
          try {
            return results.getObject(requireNonNull(numbers.get(column), column));
          } catch (SQLException e) {
            throw StoreException.failed("cannot read the column " + column, e);
          }
        };
  }

  /** A row that stays valid while other queries run. */
  public Row copy() {
    return new Row(columns, values()::get, paths);
  }

  public Set<String> columns() {
    return Collections.unmodifiableSet(columns);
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

  /** Reads the sides from the columns of {@code runs}. Null unless the run is a comparison. */
  public RunInfo.@Nullable Sides sides() {
    return value("varied") == null
        ? null
        : new RunInfo.Sides(
            text("side_before"),
            text("side_after"),
            text("compiler_before"),
            text("compiler"),
            label("varied", RunInfo.Varied.class),
            textOrNull("turned_on"));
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
    return cells.apply(column);
  }
}
