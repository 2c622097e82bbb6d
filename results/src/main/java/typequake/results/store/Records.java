package typequake.results.store;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import typequake.model.Labelled;

/** Maps records to the cells of a row, in order, and rows to records, by name. */
final class Records {
  private record Component(String column, Field field) {}

  private record Shape(Constructor<?> constructor, List<Component> components) {}

  private static final Map<Class<?>, Shape> SHAPES = new ConcurrentHashMap<>();

  private static final int USUAL_CELLS = 20;

  private Records() {}

  /** See {@link Row#as}. */
  static <R> R read(Class<R> type, Row row) {
    Shape shape = SHAPES.computeIfAbsent(type, Records::shapeOf);
    Object[] values =
        shape.components().stream()
            .map(each -> row.valueAs(each.column(), each.field().getType()))
            .toArray();
    try {
      return type.cast(shape.constructor().newInstance(values));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + type + " from a row", e);
    }
  }

  /**
   * The cells for these values. A record gives its components, an array its elements, and an enum
   * its label.
   */
  static List<@Nullable Object> flatten(@Nullable Object... values) {
    List<@Nullable Object> cells = new ArrayList<>(USUAL_CELLS);
    addCells(values, cells);
    return cells;
  }

  private static void addCells(@Nullable Object[] values, List<@Nullable Object> cells) {
    for (Object value : values) {
      if (value instanceof Object[] several) {
        addCells(several, cells);
      } else if (value instanceof Record) {
        addCells(orNulls(value.getClass(), value), cells);
      } else {
        cells.add(value instanceof Labelled constant ? constant.label() : value);
      }
    }
  }

  /** The components of a record that may be absent, in which case each is null. */
  static @Nullable Object[] orNulls(Class<?> type, @Nullable Object record) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Component component : SHAPES.computeIfAbsent(type, Records::shapeOf).components()) {
      Field field = component.field();
      try {
        Object value = record == null ? null : field.get(record);
        values.add(field.getType().isRecord() ? orNulls(field.getType(), value) : value);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
    return values.toArray();
  }

  private static Shape shapeOf(Class<?> type) {
    try {
      List<Component> components = new ArrayList<>();
      for (RecordComponent component : type.getRecordComponents()) {
        Field field = type.getDeclaredField(component.getName());
        field.setAccessible(true);
        String column = field.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
        components.add(new Component(column, field));
      }
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              components.stream().map(each -> each.field().getType()).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return new Shape(constructor, components);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
