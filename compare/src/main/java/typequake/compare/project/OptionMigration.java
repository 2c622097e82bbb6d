package typequake.compare.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import typequake.compiler.external.OptionHistory;

/** Brings the options of a project that was written for an older compiler to a newer one. */
final class OptionMigration {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private OptionMigration() {}

  /** The pinned engine passes over most of what it has removed, but then resolves otherwise. */
  static ObjectNode forEngine(ObjectNode written) {
    ObjectNode options = written.deepCopy();
    if (options.has(OptionHistory.BASE_URL)) {
      OptionHistory.replace(options, OptionHistory.BASE_URL);
    }
    if (!options.path("module").asText().startsWith("node")) {
      OptionHistory.replace(options, "moduleResolution");
    }
    options.putIfAbsent("strict", BooleanNode.FALSE);
    return options;
  }

  /** What to write in place of a removed option, in a file in this folder. */
  static String advice(String name, ObjectNode written, Path folder) {
    ObjectNode mended = written.deepCopy();
    OptionHistory.replace(mended, name);
    if (!name.equals(OptionHistory.BASE_URL)) {
      return mended.has(name) ? write(name, mended.path(name)) : "Remove it.";
    }
    ObjectNode paths = JSON.objectNode();
    mended
        .path("paths")
        .forEachEntry(
            (pattern, targets) ->
                targets.forEach(
                    target ->
                        paths
                            .withArrayProperty(pattern)
                            .add(
                                folder
                                    .relativize(Path.of(target.asText()))
                                    .toString()
                                    .replaceFirst("^(?!\\.\\./)", "./"))));
    return "Remove it. " + write("paths", paths);
  }

  static String write(String name, JsonNode value) {
    return "Write " + TextNode.valueOf(name) + ": " + value + ".";
  }
}
