package typequake.cli;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** Breaks two colons at the start of a line, which GitHub's runner would obey as a command. */
final class CommandGuard extends FilterWriter {
  /** How many colons the line has had, or -1 once it has had other text. */
  private int colons;

  private CommandGuard(Writer out) {
    super(out);
  }

  static PrintWriter around(PrintWriter out) {
    return new PrintWriter(new CommandGuard(out), true);
  }

  @Override
  public void write(String text, int offset, int length) throws IOException {
    int from = offset;
    for (int at = offset; at < offset + length; at++) {
      char unit = text.charAt(at);
      if (unit == '\n' || unit == '\r') {
        colons = 0;
      } else if (colons == 1 && unit == ':') {
        out.write(text, from, at - from);
        out.write('\\');
        from = at;
        colons = -1;
      } else if (colons != 0 || !(Character.isWhitespace(unit) || Character.isSpaceChar(unit))) {
        colons = colons == 0 && unit == ':' ? 1 : -1;
      }
    }
    out.write(text, from, offset + length - from);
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
