package typequake.queries.table;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Blob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.duckdb.DuckDBStruct;
import org.jspecify.annotations.Nullable;
import typequake.queries.text.Json;

/** A cursor over the result of any query, whose values can be had as text or as JSON. */
public final class Rows {
  private final ResultSet results;
  private final List<String> columns = new ArrayList<>();
  private final List<Integer> types = new ArrayList<>();

  /** Null unless the results are {@link PackedRow}s. */
  private final @Nullable Object @Nullable [] unpacked;

  private Rows(ResultSet results, ResultSetMetaData shape, boolean packed) throws SQLException {
    this.results = results;
    for (int column = 1; column <= shape.getColumnCount(); column++) {
      columns.add(shape.getColumnLabel(column));
      types.add(shape.getColumnType(column));
    }
    unpacked = packed ? new Object[columns.size()] : null;
  }

  /** Runs a query. Its rows last as long as the statement. */
  public static Rows of(Statement statement, String query) throws SQLException {
    try (PreparedStatement described = statement.getConnection().prepareStatement(query)) {
      ResultSetMetaData shape = described.getMetaData();
      List<String> typeNames = new ArrayList<>();
      for (int column = 1; column <= shape.getColumnCount(); column++) {
        typeNames.add(shape.getColumnTypeName(column));
      }
      if (PackedRow.holds(typeNames)) {
        return new Rows(
            statement.executeQuery(PackedRow.select(typeNames.size(), query)), shape, true);
      }
      ResultSet results = statement.executeQuery(query);
      return new Rows(results, results.getMetaData(), false);
    }
  }

  List<String> columns() {
    return columns;
  }

  boolean next() throws SQLException {
    boolean more = results.next();
    if (more && unpacked != null) {
      Blob row = results.getBlob(1);
      PackedRow.unpack(row.getBytes(1, (int) row.length()), types, unpacked);
    }
    return more;
  }

  @Nullable Object value(int column) throws SQLException {
    if (unpacked != null) {
      return unpacked[column];
    }
    // java.sql.Timestamp would pass through this machine's time zone.
    return types.get(column) == Types.TIMESTAMP
        ? results.getObject(column + 1, LocalDateTime.class)
        : results.getObject(column + 1);
  }

  /** Empty for NULL, and JSON for a list, a struct or a map. */
  static String text(@Nullable Object value) throws SQLException, IOException {
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof Array || value instanceof DuckDBStruct || value instanceof Map) {
      StringWriter text = new StringWriter();
      try (JsonGenerator json = Json.compact(text)) {
        writeJson(value, json);
      }
      return text.toString();
    }
    if (value instanceof Timestamp time) {
      return text(time.toLocalDateTime());
    }
    if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    if (value instanceof Blob blob) {
      return HexFormat.of().formatHex(blob.getBytes(1, (int) blob.length()));
    }
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    return value == null ? "" : value.toString();
  }

  static void writeJson(@Nullable Object value, JsonGenerator json)
      throws SQLException, IOException {
    if (value instanceof Array array) {
      json.writeStartArray();
      for (Object element : (Object[]) array.getArray()) {
        writeJson(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof DuckDBStruct struct) {
      writeJson(struct.getMap(), json);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(text(entry.getKey()));
        writeJson(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(text(value));
    }
  }
}
