package typequake.compiler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One set of compiler options, as a tsconfig.json writes them. Immutable. */
public final class CompilerOptions {
  public static final String NULL_CHECKS = "strictNullChecks";
  public static final String EXACT_OPTIONALS = "exactOptionalPropertyTypes";
  public static final String UNCHECKED_ACCESS = "noUncheckedIndexedAccess";
  public static final String NO_DOT_ACCESS = "noPropertyAccessFromIndexSignature";

  /** The options that can change what a type means. */
  public static final List<String> MEANINGFUL =
      List.of(
          NULL_CHECKS,
          "strictFunctionTypes",
          "strictBindCallApply",
          "strictBuiltinIteratorReturn",
          EXACT_OPTIONALS,
          UNCHECKED_ACCESS);

  /** The options under both of whose values declarations have to compile. */
  public static final List<String> FLIPPED =
      Stream.concat(Stream.of("noImplicitAny"), MEANINGFUL.stream()).toList();

  /**
   * Those of them that each act on a corner of the language of their own: missing annotations,
   * {@code call} and {@code bind}, built-in iterators, and reads through an index signature.
   */
  public static final List<String> NARROW =
      List.of(
          "noImplicitAny", "strictBindCallApply", "strictBuiltinIteratorReturn", UNCHECKED_ACCESS);

  public static final CompilerOptions NONE =
      new CompilerOptions(JsonNodeFactory.instance.objectNode());

  private final ObjectNode json;

  public CompilerOptions(ObjectNode json) {
    this.json = json.deepCopy();
  }

  /** Those under which a run judges every package, unless the user sets others. */
  public static CompilerOptions standard() {
    ObjectNode options = JsonNodeFactory.instance.objectNode();
    options.put("strict", true).put("skipLibCheck", false).put("target", "es2022");
    options.putArray("lib").add("esnext").add("dom").add("dom.iterable");
    options.put("module", "nodenext").put("moduleResolution", "nodenext");
    options.put("esModuleInterop", true).putArray("types");
    return new CompilerOptions(options);
  }

  /** A copy, which the caller may change. */
  public ObjectNode json() {
    return json.deepCopy();
  }

  public boolean has(String option) {
    return json.has(option);
  }

  /** In lower case, as the compiler reads names; empty if the option is not set. */
  public String text(String option) {
    return json.path(option).asText().toLowerCase(Locale.ROOT);
  }

  public List<String> list(String option) {
    return json.path(option).valueStream().map(JsonNode::asText).toList();
  }

  public boolean isOn(String option) {
    boolean partOfStrict = option.startsWith("strict") || option.equals("noImplicitAny");
    return json.path(option).asBoolean(partOfStrict && json.path("strict").asBoolean());
  }

  public CompilerOptions with(String option, boolean value) {
    if (isOn(option) == value) {
      return this;
    }
    CompilerOptions changed = new CompilerOptions(json.deepCopy().put(option, value));
    // The compiler refuses exact optional properties without null checks.
    if (option.equals(NULL_CHECKS) && !value) {
      return changed.with(EXACT_OPTIONALS, false);
    }
    return option.equals(EXACT_OPTIONALS) && value ? changed.with(NULL_CHECKS, true) : changed;
  }

  public CompilerOptions with(String option, JsonNode value) {
    return new CompilerOptions(json().set(option, value));
  }

  public CompilerOptions with(String option, String value) {
    return with(option, TextNode.valueOf(value));
  }

  public CompilerOptions with(String option, List<String> values) {
    ArrayNode list = json.arrayNode();
    values.forEach(list::add);
    return with(option, list);
  }

  /** With these options in place of its own. */
  public CompilerOptions with(ObjectNode others) {
    return new CompilerOptions(json.deepCopy().setAll(others));
  }

  public CompilerOptions flipped(String option) {
    return with(option, !isOn(option));
  }

  /** The packages that {@code types} loads into every program. */
  public List<String> types() {
    return list("types");
  }

  /** The engine has no project folder to look for {@code types} in: references load them. */
  public ObjectNode forEngine() {
    ObjectNode options = json.deepCopy().put("skipDefaultLibCheck", true).put("noEmit", true);
    options.putArray("types");
    return options;
  }

  /** What the pinned compiler objects to; empty when the options can be used. */
  public List<String> problems(Engine engine) {
    return engine.problems(forEngine());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompilerOptions that && json.equals(that.json);
  }

  @Override
  public int hashCode() {
    return json.hashCode();
  }

  /** As JSON. */
  @Override
  public String toString() {
    return json.toString();
  }
}
