package typequake.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Small helpers for the JSON of requests and replies. */
public final class Wire {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Wire() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static ArrayNode strings(Collection<String> values) {
    ArrayNode array = MAPPER.createArrayNode();
    values.forEach(array::add);
    return array;
  }

  /** The compiler leaves out empty lists, or sends null for them. */
  public static <T> List<T> list(JsonNode array, Function<JsonNode, T> read) {
    List<T> values = new ArrayList<>(array.size());
    array.forEach(element -> values.add(read.apply(element)));
    return Collections.unmodifiableList(values);
  }

  /** The writer turns a lone surrogate, which the compiler rejects, into "?". */
  public static byte[] write(JsonNode value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      MAPPER.writeValue(new OutputStreamWriter(bytes, UTF_8), value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static String quote(String value) {
    StringBuilder text = new StringBuilder("\"");
    JsonStringEncoder.getInstance().quoteAsString(value, text);
    return text.append('"').toString();
  }

  public static JsonNode read(byte[] bytes) {
    try {
      return MAPPER.readTree(bytes);
    } catch (IOException e) {
      throw garbled(e);
    }
  }

  static JsonParser parser(byte[] bytes) throws IOException {
    return MAPPER.getFactory().createParser(bytes);
  }

  static CompilerFailure garbled(IOException cause) {
    return CompilerFailure.died("the compiler's answer cannot be read: " + cause.getMessage());
  }
}
