package typequake.queries.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Makes text from a package safe to show, and lays it out for a terminal. */
public final class Plain {
  private static final Pattern SHELL_WORD = Pattern.compile("[\\w@%+=:,./-]+");

  private Plain() {}

  /** One line: whatever could move the cursor or reorder the text is spelled out. */
  public static String line(String text) {
    return isPrintableAscii(text) ? text : block(text).replace("\n", " ").replace("\t", "  ");
  }

  /** The same, but line ends and tabs stay. */
  public static String block(String text) {
    if (isPrintableAscii(text)) {
      return text;
    }
    String unix = text.replace("\r\n", "\n");
    StringBuilder safe = new StringBuilder(unix.length());
    for (int index = 0; index < unix.length(); index++) {
      char unit = unix.charAt(index);
      if (isUnsafe(unit)) {
        safe.append(String.format(Locale.ROOT, "\\u%04x", (int) unit));
      } else {
        safe.append(unit);
      }
    }
    return safe.toString();
  }

  /** One argument of a command that a reader may paste into a shell. */
  public static String shellWord(String text) {
    return SHELL_WORD.matcher(text).matches() ? text : "'" + line(text).replace("'", "'\\''") + "'";
  }

  /** How many cells of a terminal the text fills. */
  public static int width(String text) {
    return isPrintableAscii(text) ? text.length() : text.codePoints().map(Plain::cells).sum();
  }

  /** Breaks a paragraph between words. A word longer than {@code width} gets its own line. */
  public static List<String> wrap(String paragraph, int width) {
    List<String> lines = new ArrayList<>();
    StringBuilder current = new StringBuilder();
    for (String word : paragraph.split(" ", -1)) {
      if (!current.isEmpty() && current.length() + 1 + word.length() > width) {
        lines.add(current.toString());
        current.setLength(0);
      }
      current.append(current.isEmpty() ? "" : " ").append(word);
    }
    lines.add(current.toString());
    return lines;
  }

  /** A fast path for nearly every cell of a table, which can have millions. */
  private static boolean isPrintableAscii(String text) {
    for (int index = 0; index < text.length(); index++) {
      char unit = text.charAt(index);
      if (unit < ' ' || unit > '~') {
        return false;
      }
    }
    return true;
  }

  private static boolean isUnsafe(char unit) {
    boolean separatesOrReorders =
        (unit >= 0x2028 && unit <= 0x202e) || (unit >= 0x2066 && unit <= 0x2069);
    return separatesOrReorders || (Character.isISOControl(unit) && unit != '\n' && unit != '\t');
  }

  private static int cells(int codePoint) {
    if (codePoint < 0x300) {
      return 1;
    }
    int type = Character.getType(codePoint);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean eastAsian =
        (codePoint >= 0x2e80 && codePoint <= 0xd7a3)
            || (codePoint >= 0xff01 && codePoint <= 0xff60);
    return eastAsian || codePoint >= 0x1f300 ? 2 : 1;
  }
}
