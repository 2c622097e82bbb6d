package typequake.report.support;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.SupportCell;
import typequake.queries.StoredGaps;
import typequake.queries.SupportTable;
import typequake.queries.text.Markdown;
import typequake.queries.text.Plain;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.report.JsonDocument;
import typequake.report.Reproduction;
import typequake.results.Severity;
import typequake.results.store.Database;

/** Prints a stored run of {@code support}. */
public final class SupportOutput {
  private record PackageJson(
      String name,
      String version,
      String status,
      @Nullable String reason,
      @JsonProperty("oldest_compiler") @Nullable String oldest) {
    static PackageJson of(SupportTable table) {
      return new PackageJson(
          table.name(),
          table.version(),
          table.status(),
          table.reason(),
          table.oldestThatWorks().orElse(null));
    }
  }

  private final Database database;
  private final int run;
  private final List<SupportTable> tables;

  public SupportOutput(Database database, int run) {
    this.database = database;
    this.run = run;
    tables = SupportTable.of(database, run);
  }

  private String summary() {
    List<SupportTable.Cell> cells =
        tables.stream().flatMap(table -> table.cells().stream()).toList();
    ToLongFunction<SupportCell.Result> count =
        result -> cells.stream().filter(cell -> cell.result() == result).count();
    return "%s of %s. Passing: %s. Failing: %s. Not checked: %s. The compiler lacks the setting: %s."
        .formatted(
            Words.count(cells.size(), "cell"),
            Words.count(tables.size(), "package"),
            Words.number(count.applyAsLong(SupportCell.Result.PASSES)),
            Words.number(count.applyAsLong(SupportCell.Result.FAILS)),
            Words.number(count.applyAsLong(SupportCell.Result.UNCHECKED)),
            Words.number(count.applyAsLong(SupportCell.Result.NOT_APPLICABLE)));
  }

  public void writeText(Style style, PrintWriter out) {
    for (SupportTable table : tables) {
      out.println(style.bold(Plain.line(table.label())));
      out.println();
      out.println(style.faint(line(table, "TypeScript", table.settings(), Style.PLAIN)));
      for (Map.Entry<String, List<SupportTable.Cell>> row : table.rows().entrySet()) {
        out.println(
            line(table, row.getKey(), row.getValue().stream().map(table::word).toList(), style));
      }
      out.println();
      for (SupportTable.Cell cause : table.causes()) {
        out.println("  " + table.numberOf(cause) + ". " + Plain.line(cause.describe()));
        if (cause.text() != null) {
          out.println("       " + style.code(Plain.line(cause.text().strip())));
        }
        if (cause.code() != null) {
          out.println(style.faint("     " + explained(table, cause)));
          out.println(
              style.faint(
                  "     "
                      + cause.setting()
                      + " on "
                      + cause.compiler()
                      + ": "
                      + Reproduction.command(cause.id(), database.file())));
        }
      }
      if (table.reason() != null
          && table.causes().stream().noneMatch(cause -> cause.describe().equals(table.reason()))) {
        out.println("  " + Plain.line("It is " + table.status() + ": " + table.reason()));
      }
      out.println("  " + table.verdict());
      out.println();
    }
    out.println(summary());
  }

  public void writeJson(PrintWriter out) {
    List<PackageJson> packages = tables.stream().map(PackageJson::of).toList();
    new JsonDocument(database, run)
        .put("packages", packages)
        .putRows("cells")
        .put("complete", StoredGaps.tally(database, run).obstacle() == null)
        .put("gaps", StoredGaps.rows(database, run))
        .print(out);
  }

  public void writeMarkdown(Writer out) throws IOException {
    out.write("# Compilers and settings\n\n" + summary() + "\n");
    for (SupportTable table : tables) {
      out.write("\n## " + Markdown.code(table.label()) + "\n\n" + table.verdict() + "\n\n");
      out.write(Markdown.header(cells("TypeScript", table.settings().stream())));
      for (Map.Entry<String, List<SupportTable.Cell>> row : table.rows().entrySet()) {
        out.write(
            Markdown.row(
                cells(Markdown.text(row.getKey()), row.getValue().stream().map(table::word))));
      }
      for (SupportTable.Cell cause : table.causes()) {
        out.write("\n" + table.numberOf(cause) + ". " + Markdown.code(cause.describe()));
        if (cause.text() != null) {
          out.write("\n   - The line: " + Markdown.code(cause.text().strip()));
        }
        if (cause.code() != null) {
          out.write("\n   - " + explained(table, cause));
        }
      }
      out.write("\n");
    }
  }

  /** Whom a cause concerns. Where it shows under the base options, the others add nothing. */
  private static String explained(SupportTable table, SupportTable.Cell cause) {
    List<String> settings =
        table.failures().stream()
            .filter(cell -> table.numberOf(cell) == table.numberOf(cause))
            .map(SupportTable.Cell::setting)
            .distinct()
            .toList();
    return (settings.contains("base") ? List.of("base") : settings)
        .stream()
            .map(setting -> setting + " is " + SupportTable.meaning(setting) + ".")
            .collect(Collectors.joining(" "));
  }

  private static List<String> cells(String first, Stream<String> others) {
    return Stream.concat(Stream.of(first), others).toList();
  }

  private static String line(SupportTable table, String head, List<String> words, Style style) {
    int first =
        table.rows().keySet().stream()
            .mapToInt(String::length)
            .reduce("TypeScript".length(), Math::max);
    StringBuilder line = new StringBuilder("  " + head + " ".repeat(first - head.length()));
    for (int at = 0; at < words.size(); at++) {
      int width = Math.max(table.settings().get(at).length(), "FAIL 1".length());
      String word = words.get(at);
      line.append(" ")
          .append(word.startsWith("FAIL") ? style.severity(Severity.ERROR, word) : word)
          .append(" ".repeat(Math.max(width - word.length(), 0) + 1));
    }
    return line.toString().stripTrailing();
  }
}
