package typequake.queries;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import typequake.model.Location;
import typequake.queries.text.Plain;

/** The text of a file, from which excerpts are cut. */
public final class SourceText {
  public static final SourceText NONE = new SourceText(List.of());

  /** What the compiler counts as the end of a line. */
  private static final Pattern LINE_END = Pattern.compile("\r\n|[\n\r\u2028\u2029]");

  /** Bundlers write whole packages on one line, so only a window of each line is shown. */
  private static final int WINDOW = 160;

  private static final int LEAD = 50;

  /** One line of an excerpt, split around the part that is pointed at, and safe to show. */
  public record Line(int number, String before, String marked, String after) {
    public boolean isMarked() {
      return !marked.isEmpty();
    }
  }

  private final List<String> lines;

  public SourceText(String text) {
    this(List.of(LINE_END.split(text.startsWith("\uFEFF") ? text.substring(1) : text)));
  }

  private SourceText(List<String> lines) {
    this.lines = lines;
  }

  /** The line with this number, from 1, or nothing past the end. */
  public String line(int number) {
    return number < 1 || number > lines.size() ? "" : lines.get(number - 1);
  }

  public String lastLine() {
    return line(lines.size());
  }

  /** The line of {@code at} with up to {@code context} lines on each side. */
  public List<Line> excerpt(Location at, int context) {
    List<Line> excerpt = new ArrayList<>();
    if (at.line() > lines.size()) {
      return excerpt;
    }
    int last = Math.min(lines.size(), at.line() + context);
    for (int number = Math.max(1, at.line() - context); number <= last; number++) {
      excerpt.add(number == at.line() ? cut(number, at.col() - 1, at.length()) : cut(number, 0, 0));
    }
    return excerpt;
  }

  private Line cut(int number, int column, int length) {
    String line = line(number);
    int start = boundary(line, column);
    int from = line.length() <= WINDOW ? 0 : boundary(line, start - LEAD);
    int to = boundary(line, from + WINDOW);
    int end = Math.min(to, boundary(line, start + length));
    return new Line(
        number,
        (from > 0 ? "…" : "") + Plain.line(line.substring(from, start)),
        Plain.line(line.substring(start, end)),
        Plain.line(line.substring(end, to)) + (to < line.length() ? "…" : ""));
  }

  /** The nearest offset that is inside the line and splits no surrogate pair. */
  private static int boundary(String line, int offset) {
    int inside = Math.max(0, Math.min(line.length(), offset));
    return inside < line.length() && Character.isLowSurrogate(line.charAt(inside))
        ? inside + 1
        : inside;
  }
}
