package typequake.analyzer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Settings;
import typequake.compiler.Engine;

/** The compiler options under which a run judges every package. */
public final class BaseOptions {
  private final ObjectNode options;

  private BaseOptions(ObjectNode options) {
    this.options = options;
  }

  public static BaseOptions standard() {
    ObjectNode options = JsonNodeFactory.instance.objectNode();
    options.put("strict", true).put("skipLibCheck", false).put("target", "es2022");
    options.putArray("lib").add("esnext").add("dom").add("dom.iterable");
    options.put("module", "nodenext").put("moduleResolution", "nodenext");
    options.put("esModuleInterop", true).putArray("types");
    return new BaseOptions(options);
  }

  /** A copy with one option set, its value written as in a tsconfig.json. */
  public BaseOptions with(String name, JsonNode value) {
    return new BaseOptions(json().set(name, value));
  }

  public ObjectNode json() {
    return options.deepCopy();
  }

  /** What the compiler objects to; empty when the options can be used. */
  public List<String> problems(Engine engine) {
    return engine.problems(new Settings(json()).forEngine());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BaseOptions that && options.equals(that.options);
  }

  @Override
  public int hashCode() {
    return options.hashCode();
  }

  @Override
  public String toString() {
    return options.toString();
  }
}
