package typequake.queries.table;

import java.nio.charset.StandardCharsets;
import java.sql.Types;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row as one value. The driver spends a microsecond on each text that it hands over, which is
 * most of the time of a long answer. Cells are separated by bytes that UTF-8 never has.
 */
final class PackedRow {
  private static final byte END = (byte) 0xff;
  private static final byte NULL = (byte) 0xfe;
  private static final Set<Integer> WHOLE_NUMBERS =
      Set.of(Types.SMALLINT, Types.INTEGER, Types.BIGINT);

  private PackedRow() {}

  static boolean holds(List<String> typeNames) {
    return Set.of("VARCHAR", "SMALLINT", "INTEGER", "BIGINT", "BOOLEAN").containsAll(typeNames);
  }

  static String select(int columns, String query) {
    return IntStream.rangeClosed(1, columns)
        .mapToObj(
            column -> "coalesce(encode(#" + column + "::VARCHAR), '\\xFE'::BLOB) || '\\xFF'::BLOB")
        .collect(Collectors.joining(" || ", "SELECT ", " FROM (" + query + ")"));
  }

  static void unpack(byte[] row, List<Integer> types, @Nullable Object[] cells) {
    int start = 0;
    for (int column = 0; column < cells.length; column++) {
      int end = start;
      while (row[end] != END) {
        end++;
      }
      cells[column] =
          row[start] == NULL
              ? null
              : value(
                  new String(row, start, end - start, StandardCharsets.UTF_8), types.get(column));
      start = end + 1;
    }
  }

  private static Object value(String text, int type) {
    if (WHOLE_NUMBERS.contains(type)) {
      return Long.valueOf(text);
    }
    return type == Types.BOOLEAN ? Boolean.valueOf(text) : text;
  }
}
