package typequake.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Small helpers for the JSON of requests and replies. */
final class Json {
  static final ObjectMapper MAPPER = new ObjectMapper();

  private static final byte[] TRUE = "true".getBytes(UTF_8);
  private static final byte[] FALSE = "false".getBytes(UTF_8);

  private Json() {}

  static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  static ArrayNode strings(Collection<String> values) {
    ArrayNode array = MAPPER.createArrayNode();
    values.forEach(array::add);
    return array;
  }

  /** The compiler leaves out empty lists, or sends null for them. */
  static <T> List<T> list(JsonNode array, Function<JsonNode, T> read) {
    List<T> values = new ArrayList<>(array.size());
    array.forEach(element -> values.add(read.apply(element)));
    return Collections.unmodifiableList(values);
  }

  /** The object's other fields; the same empty node for every object that has none. */
  static JsonNode without(JsonNode object, Set<String> names) {
    ObjectNode rest = null;
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (!names.contains(field.getKey())) {
        rest = rest == null ? object() : rest;
        rest.set(field.getKey(), field.getValue());
      }
    }
    return rest == null ? MissingNode.getInstance() : rest;
  }

  static boolean isAbsent(JsonNode value) {
    return value.isNull() || value.isMissingNode();
  }

  /** Going through a string turns a lone surrogate, which the compiler rejects, into "?". */
  static byte[] write(JsonNode value) {
    return text(value).getBytes(UTF_8);
  }

  /** Requests are small and many, and setting up a serialiser for each costs more than this. */
  static String text(JsonNode value) {
    StringBuilder text = new StringBuilder();
    append(value, text);
    return text.toString();
  }

  private static void append(JsonNode value, StringBuilder text) {
    if (value.isTextual()) {
      quote(value.asText(), text);
    } else if (value.isContainerNode()) {
      int start = text.append(value.isArray() ? '[' : '{').length();
      Iterator<String> names = value.fieldNames();
      for (JsonNode element : value) {
        text.append(text.length() > start ? "," : "");
        if (names.hasNext()) {
          quote(names.next(), text);
          text.append(':');
        }
        append(element, text);
      }
      text.append(value.isArray() ? ']' : '}');
    } else {
      text.append(value.isMissingNode() ? "null" : value.asText());
    }
  }

  private static void quote(String value, StringBuilder text) {
    JsonStringEncoder.getInstance().quoteAsString(value, text.append('"'));
    text.append('"');
  }

  static JsonNode read(byte[] bytes) {
    if (Arrays.equals(bytes, TRUE) || Arrays.equals(bytes, FALSE)) {
      return BooleanNode.valueOf(bytes.length == TRUE.length);
    }
    try {
      return MAPPER.readTree(bytes);
    } catch (IOException e) {
      throw CompilerFailure.died("the compiler's answer is not JSON: " + e.getMessage());
    }
  }
}
