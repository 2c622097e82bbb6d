package typequake.results.store;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.Labelled;
import typequake.model.RunInfo;

/** The current row of a query, read by column name. It is valid only until the next row. */
public final class Row {
  private final Set<String> columns;
  private final Function<String, @Nullable Object> cells;
  private final Map<String, @Nullable Object> added = new HashMap<>();
  private final LocalPaths paths;

  private Row(Set<String> columns, Function<String, @Nullable Object> cells, LocalPaths paths) {
    this.columns = columns;
    this.cells = cells;
    this.paths = paths;
  }

  /** Shows whichever row the results are at. */
  static Row over(ResultSet results, LocalPaths paths) throws SQLException {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    var shape = results.getMetaData();
    for (int column = 1; column <= shape.getColumnCount(); column++) {
      numbers.put(shape.getColumnLabel(column), column);
    }
    Function<String, @Nullable Object> cells =
        column -> {
          try {
            return results.getObject(requireNonNull(numbers.get(column)));
          } catch (SQLException e) {
            throw StoreException.failed("cannot read the column " + column, e);
          }
        };
    return new Row(numbers.keySet(), cells, paths);
  }

  /** A row that stays valid while other queries run. */
  public Row copy() {
    return new Row(columns, values()::get, paths);
  }

  /**
   * The row as a record. A component such as {@code toolVersion} takes the column {@code
   * tool_version}. One that is a record, and has no column, is made from this row in turn.
   */
  public <R> R as(Class<R> type) {
    return Records.read(type, this);
  }

  /** The same row with a value that SQL cannot give, for {@link #as}. */
  public Row with(String column, @Nullable Object value) {
    Row row = new Row(columns, cells, paths);
    row.added.putAll(added);
    row.added.put(column, value);
    return row;
  }

  public boolean has(String column) {
    return columns.contains(column) || added.containsKey(column);
  }

  public String text(String column) {
    return requireNonNull(textOrNull(column), column);
  }

  String firstText() {
    return text(columns.iterator().next());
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

  /** The values of the query's columns, in their order. */
  public Map<String, @Nullable Object> values() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    columns.forEach(column -> values.put(column, value(column)));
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

  public @Nullable Object value(String column) {
    if (!has(column)) {
      throw new IllegalArgumentException("the query has no column " + column);
    }
    return added.containsKey(column) ? added.get(column) : cells.apply(column);
  }

  @Nullable Object valueAs(String column, Class<?> type) {
    if (type == String.class) {
      return textOrNull(column);
    } else if (type == int.class) {
      return integer(column);
    } else if (type == long.class) {
      return number(column);
    } else if (type == boolean.class) {
      return flag(column);
    } else if (type.isEnum() && value(column) instanceof String label) {
      return Stream.of(type.getEnumConstants())
          .filter(each -> ((Labelled) each).label().equals(label))
          .findFirst()
          .orElseThrow();
    }
    return type.isRecord() && !has(column) ? as(type) : value(column);
  }
}
