package typequake.analyzer.load;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One set of compiler options, as a tsconfig.json writes them. Treat the JSON as read-only. */
public record Settings(ObjectNode json) {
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

  public boolean isOn(String option) {
    boolean partOfStrict = option.startsWith("strict") || option.equals("noImplicitAny");
    return json.path(option).asBoolean(partOfStrict && json.path("strict").asBoolean());
  }

  public Settings with(String option, boolean value) {
    if (isOn(option) == value) {
      return this;
    }
    Settings changed = new Settings(json.deepCopy().put(option, value));
    // The compiler refuses exact optional properties without null checks.
    if (option.equals(NULL_CHECKS) && !value) {
      return changed.with(EXACT_OPTIONALS, false);
    }
    return option.equals(EXACT_OPTIONALS) && value ? changed.with(NULL_CHECKS, true) : changed;
  }

  /** With these options in place of its own. */
  public Settings with(ObjectNode others) {
    return new Settings(json.deepCopy().setAll(others));
  }

  public Settings flipped(String option) {
    return with(option, !isOn(option));
  }

  /** The packages that {@code types} loads into every program. */
  public List<String> types() {
    List<String> names = new ArrayList<>();
    json.path("types").forEach(name -> names.add(name.asText()));
    return names;
  }

  /** The engine has no project folder to look for {@code types} in: references load them. */
  public ObjectNode forEngine() {
    ObjectNode options = json.deepCopy().put("skipDefaultLibCheck", true).put("noEmit", true);
    options.putArray("types");
    return options;
  }
}
