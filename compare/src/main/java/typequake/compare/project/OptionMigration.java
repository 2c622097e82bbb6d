package typequake.compare.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.ExternalCompiler;

/** Brings the options of a project that was written for an older compiler to a newer one. */
final class OptionMigration {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final String BASE_URL = "baseUrl";

  /** The nearest value of each option that has lost some. Any other is left out. */
  private static final ObjectNode NEAREST =
      JSON.objectNode()
          .put("target", "es2015")
          .put("module", "esnext")
          .put("moduleResolution", "bundler")
          .put("esModuleInterop", true)
          .put("allowSyntheticDefaultImports", true)
          .put("alwaysStrict", true);

  /** Options that a compiler takes, and its error for each that it did not. */
  record Mended(ObjectNode options, Map<String, Diagnostic> refused) {}

  private OptionMigration() {}

  /** One objection can hide another. What the user chose stays, and fails the project itself. */
  static Mended forCompiler(ObjectNode written, ExternalCompiler compiler, Set<String> chosen) {
    ObjectNode options = written.deepCopy();
    Map<String, Diagnostic> refused = new TreeMap<>();
    for (boolean isNew = true; isNew; ) {
      isNew = false;
      for (Map.Entry<String, Diagnostic> objection : compiler.objections(options).entrySet()) {
        String name = objection.getKey();
        if (options.has(name)
            && !chosen.contains(name)
            && refused.putIfAbsent(name, objection.getValue()) == null) {
          mend(options, name);
          isNew = true;
        }
      }
    }
    return new Mended(options, refused);
  }

  /** The pinned engine passes over most of what it has removed, but then resolves otherwise. */
  static ObjectNode forEngine(ObjectNode written) {
    ObjectNode options = written.deepCopy();
    if (options.has(BASE_URL)) {
      mend(options, BASE_URL);
    }
    if (!options.path("module").asText().startsWith("node")) {
      mend(options, "moduleResolution");
    }
    options.putIfAbsent("strict", BooleanNode.FALSE);
    return options;
  }

  /**
   * What TypeScript 5 assumed for each option that the file leaves open, and that 6 assumes
   * otherwise.
   */
  static ObjectNode oldDefaults(ObjectNode written) {
    ObjectNode defaults =
        JSON.objectNode().put("strict", false).put("noUncheckedSideEffectImports", false);
    defaults.putArray("types").add("*");
    if (!written.path("module").asText().startsWith("node")) {
      defaults
          .put("target", "es2015")
          .put(
              "module",
              written.path("target").asText("es5").matches("es[35]") ? "commonjs" : "es2015");
    }
    written.fieldNames().forEachRemaining(defaults::remove);
    return defaults;
  }

  /** What to write in place of a removed option, in a file in this folder. */
  static String advice(String name, ObjectNode written, Path folder) {
    ObjectNode mended = written.deepCopy();
    mend(mended, name);
    if (!name.equals(BASE_URL)) {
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

  private static void mend(ObjectNode options, String name) {
    if (name.equals(BASE_URL)) {
      options
          .withObjectProperty("paths")
          .withArrayProperty("*")
          .add(options.path(BASE_URL).asText() + "/*");
    }
    if (NEAREST.has(name) && !options.path(name).equals(NEAREST.get(name))) {
      options.set(name, NEAREST.get(name));
    } else if (!name.equals("moduleResolution")) {
      options.remove(name);
    }
  }
}
