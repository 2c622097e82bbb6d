package typequake.cli;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/**
 * Breaks what GitHub's runner would obey as a command: {@code ::} at the start of a line, and
 * {@code ##[} anywhere.
 */
final class CommandGuard extends FilterWriter {
  /** In JSON this reads as the bracket itself. */
  private static final String BRACKET = "\\u005b";

  /** How many colons the line has had, or -1 once it has had other text. */
  private int colons;

  private int hashes;

  private static final class Guarded extends PrintWriter {
    private final PrintWriter exact;

    Guarded(PrintWriter exact) {
      super(new CommandGuard(exact), true);
      this.exact = exact;
    }
  }

  private CommandGuard(Writer out) {
    super(out);
  }

  static PrintWriter around(PrintWriter out) {
    return new Guarded(out);
  }

  /** The same stream, for data that has to stay exact. */
  static PrintWriter lifted(PrintWriter out) {
    return out instanceof Guarded guarded ? guarded.exact : out;
  }

  @Override
  public void write(String text, int offset, int length) throws IOException {
    int from = offset;
    for (int at = offset; at < offset + length; at++) {
      char unit = text.charAt(at);
      if (colons == 1 && unit == ':') {
        out.write(text, from, at - from);
        out.write('\\');
        from = at;
      } else if (hashes >= 2 && unit == '[') {
        out.write(text, from, at - from);
        out.write(BRACKET);
        from = at + 1;
      }
      count(unit);
    }
    out.write(text, from, offset + length - from);
  }

  private void count(char unit) {
    hashes = unit == '#' ? hashes + 1 : 0;
    if (unit == '\n' || unit == '\r') {
      colons = 0;
    } else if (colons != 0 || !(Character.isWhitespace(unit) || Character.isSpaceChar(unit))) {
      colons = colons == 0 && unit == ':' ? 1 : -1;
    }
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    write(new String(text, offset, length), 0, length);
  }

  @Override
  public void write(int unit) throws IOException {
    write(String.valueOf((char) unit), 0, 1);
  }
}
