package typequake.report.support;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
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
import typequake.report.Reproduction;
import typequake.report.compare.ComparisonOutput;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Prints a stored run of {@code support}. */
public final class SupportOutput {
  private final Database database;
  private final int run;
  private final List<SupportTable> tables;

  public SupportOutput(Database database, int run) {
    this.database = database;
    this.run = run;
    tables = SupportTable.of(database, run);
  }

  public List<SupportTable> tables() {
    return tables;
  }

  public String summary() {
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
      out.println(style.faint(line(table, "TypeScript", table.settings(), (text, at) -> text)));
      table
          .rows()
          .forEach(
              (compiler, cells) ->
                  out.println(
                      line(
                          table,
                          compiler,
                          cells.stream().map(table::word).toList(),
                          (text, at) ->
                              cells.get(at).result() == SupportCell.Result.FAILS
                                  ? style.severity(Severity.ERROR, text)
                                  : text)));
      out.println();
      for (SupportTable.Cell cause : table.causes()) {
        out.println("  " + table.numberOf(cause) + ". " + Plain.line(cause.describe()));
        if (cause.code() != null) {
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
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", 1);
    document.put("run", run);
    document.put(
        "packages",
        tables.stream()
            .map(
                table -> {
                  Map<String, @Nullable Object> row = new LinkedHashMap<>();
                  row.put("name", table.name());
                  row.put("version", table.version());
                  row.put("status", table.status());
                  row.put("reason", table.reason());
                  row.put("oldest_compiler", table.oldestThatWorks().orElse(null));
                  return row;
                })
            .toList());
    document.put(
        "cells",
        database.list(
            "SELECT * EXCLUDE (run_id, position) FROM support WHERE run_id = ? ORDER BY package_key, position",
            Row::values,
            run));
    document.put("complete", StoredGaps.tally(database, run).obstacle() == null);
    document.put("gaps", StoredGaps.rows(database, run));
    ComparisonOutput.writeJson(document, out);
  }

  public void writeMarkdown(Writer out) throws IOException {
    out.write("# Compilers and settings\n\n" + summary() + "\n");
    for (SupportTable table : tables) {
      out.write(
          "\n## "
              + Markdown.code(table.label())
              + "\n\n"
              + table.verdict()
              + "\n\n"
              + Markdown.header(
                  Stream.concat(Stream.of("TypeScript"), table.settings().stream()).toList()));
      for (Map.Entry<String, List<SupportTable.Cell>> row : table.rows().entrySet()) {
        out.write(
            Markdown.row(
                Stream.concat(
                        Stream.of(Markdown.text(row.getKey())),
                        row.getValue().stream().map(table::word))
                    .toList()));
      }
      out.write(
          table.causes().stream()
              .map(cause -> "\n" + table.numberOf(cause) + ". " + Markdown.code(cause.describe()))
              .collect(Collectors.joining("", "", "\n")));
    }
  }

  private static String line(
      SupportTable table,
      String head,
      List<String> words,
      BiFunction<String, Integer, String> paint) {
    int first =
        table.rows().keySet().stream()
            .mapToInt(String::length)
            .reduce("TypeScript".length(), Math::max);
    StringBuilder line = new StringBuilder("  " + head + " ".repeat(first - head.length()));
    for (int at = 0; at < words.size(); at++) {
      int width = Math.max(table.settings().get(at).length(), "FAIL 1".length());
      line.append(" ")
          .append(paint.apply(words.get(at), at))
          .append(" ".repeat(Math.max(width - words.get(at).length(), 0) + 1));
    }
    return line.toString().stripTrailing();
  }
}
