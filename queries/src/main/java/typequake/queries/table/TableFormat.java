package typequake.queries.table;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import typequake.queries.text.Json;
import typequake.queries.text.Markdown;
import typequake.results.store.StoreException;

/** The formats that the rows of a query can take. */
public enum TableFormat {
  TABLE,
  CSV,
  JSON,
  MARKDOWN,
  PARQUET;

  /** The format that a file's name suggests. */
  public static TableFormat forFile(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "csv" -> CSV;
      case "json" -> JSON;
      case "md" -> MARKDOWN;
      case "parquet" -> PARQUET;
      default -> TABLE;
    };
  }

  public void write(Rows rows, Writer out) throws SQLException, IOException {
    switch (this) {
      case TABLE -> AlignedTable.write(rows, out);
      case CSV -> Csv.write(rows, out);
      case JSON -> writeJson(rows, out);
      case MARKDOWN -> writeMarkdown(rows, out);
      case PARQUET -> throw StoreException.unusable("Parquet is not text: name a file with --out");
    }
  }

  private static void writeJson(Rows rows, Writer out) throws SQLException, IOException {
    try (JsonGenerator json = Json.indented(out)) {
      json.writeStartArray();
      while (rows.next()) {
        json.writeStartObject();
        for (int column = 0; column < rows.columns().size(); column++) {
          json.writeFieldName(rows.columns().get(column));
          Rows.writeJson(rows.value(column), json);
        }
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    out.write('\n');
  }

  private static void writeMarkdown(Rows rows, Writer out) throws SQLException, IOException {
    out.write(Markdown.header(rows.columns().stream().map(Markdown::text).toList()));
    while (rows.next()) {
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < rows.columns().size(); column++) {
        cells.add(Markdown.text(Rows.text(rows.value(column))));
      }
      out.write(Markdown.row(cells));
    }
  }
}
