package typequake.fix;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.PatchFailedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Carries the change of a generated file to its sources, where its map leads to the same text. */
public final class SourceEdits {
  /** The compiler adds this word to what it emits. */
  private static final String DECLARE = "declare ";

  private static final Pattern LINE_END = Pattern.compile("\r\n|[\n\r\\u2028\\u2029]");

  /** The source map of one generated file. Lines and columns count from 1. */
  public interface SourceMap {
    /** The last mapped place of a line that lies left of a column. */
    Optional<Anchor> anchorBefore(int line, int column);
  }

  /** A column of a generated line, and the place in a source that it comes from. */
  public record Anchor(int generatedColumn, Path file, int line, int column) {}

  /** New text for a stretch of a source. */
  record Splice(Path file, int start, int end, String text) {}

  private SourceEdits() {}

  /**
   * Gives the whole change, or nothing.
   *
   * @param sources the text of each file that may be changed
   */
  static Optional<List<Splice>> of(
      SourceMap map, String was, String is, Function<Path, Optional<String>> sources) {
    List<Splice> splices = new ArrayList<>();
    for (AbstractDelta<String> delta : DiffUtils.diff(lines(was), lines(is)).getDeltas()) {
      List<String> before = delta.getSource().getLines();
      List<String> after = delta.getTarget().getLines();
      if (before.size() != after.size()) {
        before = List.of(String.join("", before));
        after = List.of(String.join("", after));
      }
      for (int at = 0; at < before.size(); at++) {
        int line = delta.getSource().getPosition() + at + 1;
        Optional<Splice> splice = splice(map, line, before.get(at), after.get(at), sources);
        if (splice.isEmpty()) {
          return Optional.empty();
        }
        splices.add(splice.get());
      }
    }
    return Optional.of(splices);
  }

  /**
   * Makes the change between two texts in a third, if that has the same lines there. A build may
   * rewrite other lines of what the compiler emits, such as imports.
   */
  static Optional<String> repeated(String before, String after, String built) {
    List<String> lines = lines(before);
    List<String> target = lines(built);
    try {
      // It may end with the link to its map.
      return Set.of(0, 1).contains(target.size() - lines.size())
          ? Optional.of(String.join("", DiffUtils.diff(lines, lines(after)).applyTo(target)))
          : Optional.empty();
    } catch (PatchFailedException e) {
      return Optional.empty();
    }
  }

  private static List<String> lines(String text) {
    return List.of(text.split("(?<=\n)"));
  }

  private static Optional<Splice> splice(
      SourceMap map,
      int line,
      String before,
      String after,
      Function<Path, Optional<String>> sources) {
    int start = Math.max(0, Arrays.mismatch(before.toCharArray(), after.toCharArray()));
    int tail = 0;
    while (tail < Math.min(before.length(), after.length()) - start
        && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
      tail++;
    }
    String removed = before.substring(start, before.length() - tail);
    String added = after.substring(start, after.length() - tail);
    Anchor anchor = map.anchorBefore(line, start + 1).orElse(null);
    String source = anchor == null ? null : sources.apply(anchor.file()).orElse(null);
    // New lines would bring the compiler's layout into the source.
    if (anchor == null || source == null || added.contains("\n")) {
      return Optional.empty();
    }
    String lead = before.substring(anchor.generatedColumn() - 1, start);
    int from = pass(lead, source, offsetOf(anchor.line(), anchor.column(), source));
    int to = pass(removed, source, from);
    return to < 0 ? Optional.empty() : Optional.of(new Splice(anchor.file(), from, to, added));
  }

  /** Lines end where the compiler has it. -1 if the text has fewer. */
  static int offsetOf(int line, int column, String text) {
    Matcher end = LINE_END.matcher(text);
    for (int at = 1; at < line; at++) {
      if (!end.find()) {
        return -1;
      }
    }
    return (line > 1 ? end.end() : 0) + column - 1;
  }

  /**
   * The offset in the source behind the same text, layout and semicolons aside; -1 if it has other
   * text.
   */
  private static int pass(String emitted, String source, int from) {
    int at = from;
    for (int index = 0; index < emitted.length() && at >= 0; index++) {
      char unit = emitted.charAt(index);
      if (Character.isWhitespace(unit)) {
        at = afterBlanks(source, at);
      } else if (emitted.startsWith(DECLARE, index) && !source.startsWith(DECLARE, at)) {
        index += DECLARE.length() - 1;
      } else if (source.startsWith(String.valueOf(unit), afterBlanks(source, at))) {
        at = afterBlanks(source, at) + 1;
      } else if (unit != ';') {
        at = -1;
      }
    }
    return at;
  }

  private static int afterBlanks(String source, int from) {
    int at = from;
    while (at < source.length() && Character.isWhitespace(source.charAt(at))) {
      at++;
    }
    return at;
  }
}
