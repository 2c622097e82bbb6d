package typequake.report.site;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import typequake.queries.text.Json;

/** Hands data to {@code list.js}. A page opened from a file can load a script, but cannot fetch. */
final class DataScript {
  private DataScript() {}

  static void write(Site site, String name, Object data) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = Json.compact(text)) {
      json.writePOJO(data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // With no "<", the data stays text even where a tool inlines the script in its page.
    String literal = text.toString().replace("<", "\\u003c");
    site.writeFile("data/" + name + ".js", "typequakeData[\"" + name + "\"] = " + literal + ";\n");
  }
}
