package typequake.report;

import static typequake.queries.Resources.reportSql;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import typequake.queries.text.Json;
import typequake.results.store.Database;

/** The JSON that {@code compare}, {@code release} and {@code support} print for a run. */
public final class JsonDocument {
  private static final int FORMAT = 1;

  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final Database database;
  private final int run;

  public JsonDocument(Database database, int run) {
    this.database = database;
    this.run = run;
    fields.put("formatVersion", FORMAT);
    fields.put("run", run);
  }

  public JsonDocument put(String field, Object value) {
    fields.put(field, value);
    return this;
  }

  /** Adds the rows of the query {@code json-FIELD}, with their columns sorted by name. */
  public JsonDocument putRows(String field) {
    return put(
        field, database.list(reportSql("json-" + field), row -> new TreeMap<>(row.values()), run));
  }

  public void print(PrintWriter out) {
    Json.print(fields, out);
  }
}
