package typequake.crawler.files;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads JSON objects, and words a fault with the file's name and line. */
public final class Documents {
  public static final ObjectMapper JSON = new ObjectMapper();

  private static final ObjectReader STRICT =
      JSON.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final ObjectReader LENIENT =
      STRICT.withFeatures(
          JsonReadFeature.ALLOW_JAVA_COMMENTS,
          JsonReadFeature.ALLOW_YAML_COMMENTS,
          JsonReadFeature.ALLOW_TRAILING_COMMA);

  private Documents() {}

  public static ObjectNode json(String name, String text) throws IOException {
    return read(STRICT, name, text);
  }

  /** Also takes comments and trailing commas. */
  public static ObjectNode lenientJson(String name, String text) throws IOException {
    return read(LENIENT, name, text);
  }

  /** As {@link #lenientJson}, but refuses a name that comes twice, since one would be lost. */
  public static ObjectNode settings(String name, String text) throws IOException {
    ObjectNode json = lenientJson(name, text);
    try {
      LENIENT.with(StreamReadFeature.STRICT_DUPLICATE_DETECTION).readTree(text);
    } catch (JsonProcessingException e) {
      throw new IOException(name + ": " + e.getOriginalMessage(), e);
    }
    return json;
  }

  /** The texts in an array, or a lone text as a list of one. */
  public static List<String> strings(JsonNode node) {
    Stream<JsonNode> items = node.isArray() ? node.valueStream() : Stream.of(node);
    return items.filter(JsonNode::isTextual).map(JsonNode::asText).toList();
  }

  /** The members of an object whose values are texts. */
  public static Map<String, String> stringsByName(JsonNode node) {
    Map<String, String> members = new TreeMap<>();
    node.forEachEntry(
        (name, value) -> {
          if (value.isTextual()) {
            members.put(name, value.asText());
          }
        });
    return members;
  }

  private static ObjectNode read(ObjectReader reader, String name, String text) throws IOException {
    try {
      if (reader.readTree(text) instanceof ObjectNode object) {
        return object;
      }
      throw new IOException(name + " does not hold a JSON object");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place =
          at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw new IOException(name + " is not valid JSON" + place, e);
    }
  }
}
