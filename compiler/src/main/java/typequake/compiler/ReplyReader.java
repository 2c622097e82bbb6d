package typequake.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Question.Reader;
import typequake.compiler.Question.Reading;

/**
 * Reads the checker's replies as a stream. They repeat each symbol in full, and a tree of them cost
 * more than the analysis. Each method starts on a value's first token, and ends on its last.
 */
final class ReplyReader {
  static final Reading<Boolean> TRUTH = Reading.of(ReplyReader::truth);
  static final Reading<String> TEXT = Reading.of(ReplyReader::text);
  static final Reading<Type> TYPE = new Reading<>(ReplyReader::type, Type::undistributed);
  static final Reading<List<Type>> TYPES =
      new Reading<>(reply -> reply.list(ReplyReader::type), Type::undistributed);
  static final Reading<Symbol> SYMBOL = Reading.of(ReplyReader::symbol);
  static final Reading<List<Symbol>> SYMBOLS = Reading.of(reply -> reply.list(ReplyReader::symbol));

  private final JsonParser json;
  private final byte[] bytes;
  private @Nullable Checker checker;

  ReplyReader(JsonParser json, byte[] bytes) {
    this.json = json;
    this.bytes = bytes;
  }

  /** One reply may hold the answers of several checkers. */
  void about(Checker answering) {
    checker = answering;
  }

  Checker checker() {
    return requireNonNull(checker);
  }

  /** Moves to the value of the next field; null at the end of the object. */
  @Nullable String nextField() throws IOException {
    String field = json.nextFieldName();
    if (field != null) {
      json.nextToken();
    }
    return field;
  }

  boolean isObject() {
    return json.hasToken(JsonToken.START_OBJECT);
  }

  boolean truth() {
    return json.hasToken(JsonToken.VALUE_TRUE);
  }

  int integer() throws IOException {
    return json.getIntValue();
  }

  long number() throws IOException {
    return json.getLongValue();
  }

  String text() throws IOException {
    return json.getValueAsString("");
  }

  void skip() throws IOException {
    json.skipChildren();
  }

  /** The compiler sends null for an empty list. */
  <T> List<T> list(Reader<T> element) throws IOException {
    List<T> values = new ArrayList<>();
    if (json.hasToken(JsonToken.START_ARRAY)) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        values.add(requireNonNull(element.read(this)));
      }
    }
    return List.copyOf(values);
  }

  /** The id in a reference to a symbol. */
  long id() throws IOException {
    long id = 0;
    for (String field = nextField(); field != null; field = nextField()) {
      if (field.equals("id")) {
        id = number();
      } else {
        skip();
      }
    }
    return id;
  }

  @Nullable Type type() throws IOException {
    if (!opens("id")) {
      return null;
    }
    int id = integer();
    Type known = checker().knownType(id);
    if (known != null) {
      skipRest();
      return known;
    }
    return checker().learn(new Type(checker(), id, new TypeRecord(this)));
  }

  @Nullable Symbol symbol() throws IOException {
    if (!opens("reference")) {
      return null;
    }
    int start = (int) json.currentTokenLocation().getByteOffset();
    long id = id();
    int end = (int) json.currentLocation().getByteOffset();
    return once(
        checker().symbols,
        id,
        reply -> new Symbol(new String(bytes, start, end - start, UTF_8), reply));
  }

  @Nullable Signature signature() throws IOException {
    if (!opens("id")) {
      return null;
    }
    long id = number();
    return once(checker().signatures, id, reply -> new Signature(id, reply));
  }

  /** Reads the rest of an object the first time that its id is met, and skips it after that. */
  private <T> @Nullable T once(Map<Long, T> known, long id, Reader<T> rest) throws IOException {
    T value = known.get(id);
    if (value == null) {
      value = requireNonNull(rest.read(this));
      known.put(id, value);
    } else {
      skipRest();
    }
    return value;
  }

  /** The pinned compiler writes first what tells an object apart. */
  private boolean opens(String first) throws IOException {
    if (isObject() && !first.equals(nextField())) {
      throw new IOException("an object does not start with its " + first);
    }
    return !json.hasToken(JsonToken.VALUE_NULL);
  }

  private void skipRest() throws IOException {
    while (nextField() != null) {
      skip();
    }
  }
}
