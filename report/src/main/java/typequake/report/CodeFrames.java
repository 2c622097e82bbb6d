package typequake.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import typequake.queries.SourceText;
import typequake.queries.library.QueryAnswer;
import typequake.queries.text.Plain;
import typequake.queries.text.Style;
import typequake.results.Severity;

/** Prints lines of code for a terminal, with the marked part underlined. */
public final class CodeFrames {
  private CodeFrames() {}

  public static void print(QueryAnswer.Example example, Style style, PrintWriter out) {
    out.println(
        style.bold(Plain.line(example.packageName() + "/" + example.file() + ":" + example.line()))
            + (example.others().isEmpty()
                ? ""
                : "  " + Plain.line(String.join(", ", example.others()))));
    if (example.lines().isEmpty()) {
      out.println(style.faint("  That line is not stored."));
    }
    lines(example.lines(), style, Severity.NOTE).forEach(out::println);
    out.println();
  }

  public static List<String> lines(List<SourceText.Line> excerpt, Style style, Severity severity) {
    List<String> lines = new ArrayList<>();
    for (SourceText.Line line : excerpt) {
      lines.add(
          gutter(String.valueOf(line.number()), style)
              + line.before()
              + line.marked()
              + line.after());
      if (line.isMarked()) {
        lines.add(
            gutter("", style)
                + " ".repeat(Plain.width(line.before()))
                + style.severity(severity, "^".repeat(Math.max(1, Plain.width(line.marked())))));
      }
    }
    return lines;
  }

  private static String gutter(String number, Style style) {
    return style.faint("%10s | ".formatted(number));
  }
}
