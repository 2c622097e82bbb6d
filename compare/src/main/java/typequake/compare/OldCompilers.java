package typequake.compare;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import typequake.compiler.CompilerOptions;
import typequake.compiler.external.ExternalCompiler;

/** What the compilers before 4.7 get in place of the module formats that they lack. */
public final class OldCompilers {
  private OldCompilers() {}

  public static boolean includes(ExternalCompiler compiler) {
    return !compiler.isAtLeast(4, 7);
  }

  /** The nearest that they have to the base options. */
  public static ObjectNode options(CompilerOptions base) {
    ObjectNode options =
        JsonNodeFactory.instance
            .objectNode()
            .put("module", "commonjs")
            .put("moduleResolution", "node")
            .put("target", "es2020");
    ArrayNode libraries = options.putArray("lib");
    base.json()
        .path("lib")
        .valueStream()
        .map(name -> name.asText().replaceFirst("(?i)^es20(2[1-9]|[3-9]).*", "esnext"))
        .distinct()
        .forEach(libraries::add);
    return options;
  }
}
