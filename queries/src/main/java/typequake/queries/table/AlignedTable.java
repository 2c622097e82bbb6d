package typequake.queries.table;

import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import typequake.queries.text.Plain;

/** Columns for a terminal. No value is cut: a long one pushes the rest of its row along. */
final class AlignedTable {
  /** The widths come from the first rows, so that any number of rows can stream. */
  private static final int MEASURED_ROWS = 5_000;

  private static final int WIDEST = 80;
  private static final char[] SPACES = " ".repeat(WIDEST).toCharArray();

  private final StringBuilder line = new StringBuilder();
  private final Rows rows;
  private final int[] widths;
  private final boolean[] numeric;

  private AlignedTable(Rows rows) {
    this.rows = rows;
    this.widths = new int[rows.columns().size()];
    this.numeric = new boolean[widths.length];
  }

  static void write(Rows rows, Writer out) throws SQLException, IOException {
    new AlignedTable(rows).writeTo(out);
  }

  private void writeTo(Writer out) throws SQLException, IOException {
    List<List<String>> head = new ArrayList<>();
    head.add(rows.columns().stream().map(Plain::line).toList());
    boolean more = rows.next();
    for (; more && head.size() <= MEASURED_ROWS; more = rows.next()) {
      head.add(cells());
    }
    for (List<String> cells : head) {
      Arrays.setAll(
          widths, at -> Math.max(widths[at], Math.min(WIDEST, Plain.width(cells.get(at)))));
    }
    head.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    for (List<String> cells : head) {
      out.write(line(cells));
    }
    for (; more; more = rows.next()) {
      out.write(line(cells()));
    }
  }

  private List<String> cells() throws SQLException, IOException {
    List<String> cells = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      Object value = rows.value(column);
      numeric[column] |= value instanceof Number;
      cells.add(Plain.line(Rows.text(value)));
    }
    return cells;
  }

  private String line(List<String> cells) {
    line.setLength(0);
    for (int column = 0; column < widths.length; column++) {
      String cell = cells.get(column);
      int padding = Math.max(0, widths[column] - Plain.width(cell));
      line.append(column == 0 ? "" : "  ");
      if (numeric[column]) {
        line.append(SPACES, 0, padding).append(cell);
      } else {
        line.append(cell).append(SPACES, 0, padding);
      }
    }
    return line.toString().stripTrailing() + "\n";
  }
}
