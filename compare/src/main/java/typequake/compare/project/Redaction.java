package typequake.compare.project;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** Takes out of JSON files all that no compiler reads, since it may be private. */
public final class Redaction {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final ObjectReader READER =
      new ObjectMapper()
          .reader()
          .withFeatures(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA);
  private static final List<String> RESOLVING_FIELDS =
      List.of(
          "name",
          "version",
          "type",
          "types",
          "typings",
          "main",
          "exports",
          "imports",
          "typesVersions");

  private Redaction() {}

  /**
   * What resolution reads of a manifest, and the shape of any other JSON file.
   *
   * @param isImported whether code imports the manifest, which then keeps its shape too
   */
  public static String of(String path, String text, boolean isImported) {
    // The manifest at the top is typequake's own.
    if (!path.endsWith(".json") || path.equals(Installed.MANIFEST)) {
      return text;
    }
    JsonNode json = parse(text);
    if (path.endsWith("/" + Installed.MANIFEST) && json instanceof ObjectNode manifest) {
      ObjectNode kept = isImported ? (ObjectNode) shapeOf(manifest) : JSON.objectNode();
      return kept.setAll(manifest.retain(RESOLVING_FIELDS)) + "\n";
    }
    return shapeOf(json) + "\n";
  }

  /** An empty object for what does not parse, as the compiler has it. */
  public static JsonNode parse(String text) {
    try {
      JsonNode json = READER.readTree(text);
      return json.isMissingNode() ? JSON.objectNode() : json;
    } catch (JsonProcessingException e) {
      return JSON.objectNode();
    }
  }

  /** It has the same type, since the compiler widens every value. */
  private static JsonNode shapeOf(JsonNode value) {
    ObjectNode members = JSON.objectNode();
    value.forEachEntry((name, each) -> members.set(name, shapeOf(each)));
    return switch (value.getNodeType()) {
      case OBJECT -> members;
      case ARRAY ->
          JSON.arrayNode().addAll(value.valueStream().map(Redaction::shapeOf).distinct().toList());
      case STRING -> JSON.textNode("");
      case NUMBER -> JSON.numberNode(0);
      case BOOLEAN -> JSON.booleanNode(false);
      default -> value;
    };
  }
}
