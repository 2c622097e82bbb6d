package typequake.queries.text;

import java.util.List;
import java.util.regex.Pattern;

/** Puts text from a package into GitHub's Markdown, where it must not format, link or mention. */
public final class Markdown {
  private static final Pattern HARMLESS =
      Pattern.compile("(?:[\\p{L}\\p{N} ,;%()+=?/-]|(?<=\\p{Alnum})_(?=\\p{Alnum}))*+|[\\d.: T-]+");

  private Markdown() {}

  /** Harmless words as they are, and all else as code: no escape stops a mention or a bare link. */
  public static String text(String text) {
    return HARMLESS.matcher(text).matches() ? text : code(text);
  }

  public static String code(String text) {
    String line = Plain.line(text);
    String fence = fence("`", line);
    String pad = fence.length() > 1 || line.isEmpty() ? " " : "";
    return fence + pad + line + pad + fence;
  }

  /** A fenced block and an empty line, or nothing for no code. */
  public static String block(String language, String code) {
    String fence = fence("```", code);
    return code.isEmpty()
        ? ""
        : fence + language + "\n" + Plain.block(code).strip() + "\n" + fence + "\n\n";
  }

  /** These backticks, and more until the code does not hold them. */
  public static String fence(String shortest, String code) {
    String fence = shortest;
    while (code.contains(fence)) {
      fence += "`";
    }
    return fence;
  }

  /** A table's row, from cells that are Markdown already. */
  public static String row(List<String> cells) {
    StringBuilder row = new StringBuilder("|");
    // Renderers disagree on whether the pipe of \\| ends a cell, so a space keeps them apart.
    cells.forEach(
        cell ->
            row.append(' ').append(cell.replace("\\|", "\\ |").replace("|", "\\|")).append(" |"));
    return row.append('\n').toString();
  }

  /** A table's first two rows. */
  public static String header(List<String> cells) {
    return row(cells) + "|" + " --- |".repeat(cells.size()) + "\n";
  }
}
