package typequake.results.store;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import typequake.model.FileChange;

/** Writes a file's change as {@code git apply} and {@code patch -p1} read it. */
public final class UnifiedDiff {
  private static final int CONTEXT_LINES = 3;
  private static final int HEADER_LINES = 2;

  private UnifiedDiff() {}

  /** Without a {@code diff --git} line, Git takes the path from its working directory. */
  public static String of(FileChange change, String path) {
    return header(path) + hunks(change);
  }

  public static String header(String path) {
    return "--- " + name("a/" + path) + "\n+++ " + name("b/" + path) + "\n";
  }

  public static String hunks(FileChange change) {
    List<String> before = lines(change.before());
    StringBuilder text = new StringBuilder();
    UnifiedDiffUtils.generateUnifiedDiff(
            "", "", before, DiffUtils.diff(before, lines(change.after())), CONTEXT_LINES)
        .stream()
        .skip(HEADER_LINES)
        .forEach(line -> text.append(line).append(ending(line)));
    return text.toString();
  }

  public static List<AbstractDelta<String>> deltas(FileChange change) {
    return DiffUtils.diff(lines(change.before()), lines(change.after())).getDeltas();
  }

  /** Each line keeps its own ending, which the patch has to repeat. */
  public static List<String> lines(String text) {
    List<String> lines = new ArrayList<>();
    for (int start = 0, end; start < text.length(); start = end) {
      end = text.indexOf('\n', start) + 1;
      end = end == 0 ? text.length() : end;
      lines.add(text.substring(start, end));
    }
    return lines;
  }

  private static String ending(String line) {
    if (line.startsWith("@@")) {
      return "\n";
    }
    return line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n";
  }

  private static String name(String path) {
    String escaped = path.chars().mapToObj(UnifiedDiff::escape).collect(Collectors.joining());
    if (!escaped.equals(path)) {
      return '"' + escaped + '"';
    }
    return path.contains(" ") ? path + "\t" : path;
  }

  private static String escape(int unit) {
    if (unit < ' ' || unit == 0x7f) {
      return String.format(Locale.ROOT, "\\%03o", unit);
    }
    return (unit == '"' || unit == '\\' ? "\\" : "") + (char) unit;
  }
}
