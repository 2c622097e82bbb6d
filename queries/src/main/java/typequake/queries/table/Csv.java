package typequake.queries.table;

import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import typequake.queries.text.Plain;

/**
 * CSV in which no text is a formula to a spreadsheet. NULL is an empty field, and "" is empty text.
 */
final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]|\t");

  /**
   * A scoped package name starts like a formula, but is harmless. Escaping it would break joins on
   * names.
   */
  private static final Pattern SCOPED_NAME =
      Pattern.compile("@[\\w.-]+/[\\w.-]+(@[\\w.-]+)?|@types");

  /** With the semicolon and the tab, on which some spreadsheets split too. */
  private static final String NEED_QUOTES = "\",;\t\n";

  /** The library's own choice of what to quote would leave those two bare. */
  private static final CSVFormat QUOTED =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

  private Csv() {}

  static void write(Rows rows, Writer out) throws SQLException, IOException {
    StringJoiner header = new StringJoiner(",", "", "\n");
    for (String column : rows.columns()) {
      header.add(field(column));
    }
    out.write(header.toString());
    while (rows.next()) {
      StringJoiner line = new StringJoiner(",", "", "\n");
      for (int column = 0; column < rows.columns().size(); column++) {
        line.add(field(rows.value(column)));
      }
      out.write(line.toString());
    }
  }

  private static String field(@Nullable Object value) throws SQLException, IOException {
    if (value == null || value instanceof Number) {
      return Rows.text(value);
    }
    String text = Plain.block(Rows.text(value));
    // Most of millions of fields start with a letter or a digit, and a pattern is slow to say so.
    if (!text.isEmpty()
        && !Character.isLetterOrDigit(text.charAt(0))
        && FORMULA.matcher(text).lookingAt()
        && !SCOPED_NAME.matcher(text).matches()) {
      text = "'" + text;
    }
    if (!needsQuotes(text)) {
      return text;
    }
    StringBuilder quoted = new StringBuilder(text.length() + 2);
    QUOTED.print(text, quoted, true);
    return quoted.toString();
  }

  private static boolean needsQuotes(String text) {
    for (int at = 0; at < NEED_QUOTES.length(); at++) {
      if (text.indexOf(NEED_QUOTES.charAt(at)) >= 0) {
        return true;
      }
    }
    return text.isEmpty();
  }
}
