package typequake.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import typequake.queries.OutputFolder;
import typequake.queries.text.Json;
import typequake.queries.text.Plain;
import typequake.results.store.StoreException;

/** What the reproductions of a finding and of a change have in common. */
public final class ReproFiles {
  private ReproFiles() {}

  public static void write(Path directory, Map<String, String> files) {
    try (OutputFolder folder = OutputFolder.open(directory, "repro", files.keySet())) {
      files.forEach((path, text) -> folder.write(path, text.getBytes(UTF_8)));
      folder.removeLeftovers();
    }
  }

  /** {@code owner} names whose options they are, should they be damaged. */
  public static String tsconfig(String options, List<String> roots, String owner) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = Json.indented(text)) {
      ObjectMapper mapper = new ObjectMapper();
      ObjectNode config = mapper.createObjectNode();
      config.set("compilerOptions", mapper.readTree(options));
      config.withObjectProperty("compilerOptions").put("noEmit", true);
      roots.forEach(config.putArray("files")::add);
      mapper.writeTree(json, config);
    } catch (IOException e) {
      throw StoreException.failed("cannot read the options of " + owner, e);
    }
    return text + "\n";
  }

  /** An indented block, inside which nothing is markup. */
  public static String quoted(String text) {
    return Plain.block(text).indent(4).stripTrailing();
  }
}
