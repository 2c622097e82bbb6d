package typequake.compiler.external;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;

/** What the releases of TypeScript removed or changed among their options. */
public final class OptionHistory {
  public static final String BASE_URL = "baseUrl";

  /** They would hide the compiler's answers, or send its output elsewhere. */
  public static final Set<String> OF_OUTPUT =
      Set.of(
          "noEmit emitDeclarationOnly outDir outFile out rootDir declarationDir noCheck incremental composite tsBuildInfoFile generateTrace generateCpuProfile watch"
              .split(" ", -1));

  /** They change only what the compiler prints or writes beside its answers. */
  public static final Set<String> OF_PRINTING =
      Set.of(
          "noEmitOnError mapRoot sourceRoot listFiles listFilesOnly explainFiles traceResolution diagnostics extendedDiagnostics pretty locale plugins"
              .split(" ", -1));

  /**
   * Their defaults have moved between releases, so a comparison sets those that a compiler knows.
   */
  public static final CompilerOptions FIXED_DEFAULTS =
      new CompilerOptions(
          empty()
              .put("forceConsistentCasingInFileNames", true)
              .put("noUncheckedSideEffectImports", false)
              .put("libReplacement", false)
              .put("resolveJsonModule", true)
              .put("jsx", "preserve"));

  /** The nearest value of each option that has lost some in 6 and 7. Any other is left out. */
  public static final CompilerOptions NEAREST =
      new CompilerOptions(
          empty()
              .put("target", "es2015")
              .put("module", "esnext")
              .put("moduleResolution", "bundler")
              .put("esModuleInterop", true)
              .put("allowSyntheticDefaultImports", true)
              .put("alwaysStrict", true));

  private static final Map<String, String> NODE_TARGETS =
      Map.of("node16", "es2022", "node18", "es2022", "node20", "es2023", "nodenext", "esnext");

  /**
   * Options that were brought to a compiler.
   *
   * @param refused its error for each option that was replaced
   * @param remaining its error for each that it still refuses
   */
  public record Fitted(
      CompilerOptions options,
      Map<String, Diagnostic> refused,
      Map<String, Diagnostic> remaining) {}

  private OptionHistory() {}

  /**
   * Replaces what the compiler refuses. What the user chose stays, and fails the project itself.
   */
  public static Fitted fit(
      ObjectNode written, ExternalCompiler compiler, Predicate<String> isChosen) {
    ObjectNode options = written.deepCopy();
    Map<String, Diagnostic> refused = new TreeMap<>();
    // One objection can hide another.
    while (true) {
      Map<String, Diagnostic> objections = compiler.objections(options);
      int known = refused.size();
      objections.forEach(
          (name, error) -> {
            if (options.has(name)
                && !isChosen.test(name)
                && refused.putIfAbsent(name, error) == null) {
              if (name.startsWith("module") && !compiler.isAtLeast(5, 0)) {
                // It is too new for the compiler, and so is the nearest value.
                options.remove(name);
              } else {
                replace(options, name);
              }
            }
          });
      if (refused.size() == known) {
        return new Fitted(new CompilerOptions(options), refused, objections);
      }
    }
  }

  /**
   * What TypeScript 5 assumed for each option that a file leaves open, and that 6 assumes
   * otherwise. The compiler may refuse some of them.
   */
  public static ObjectNode oldDefaults(ObjectNode written, ExternalCompiler compiler) {
    CompilerOptions own = new CompilerOptions(written);
    ObjectNode defaults = empty().put("strict", false);
    if (compiler.isAtLeast(5, 6)) {
      defaults.put("noUncheckedSideEffectImports", false);
    }
    if (compiler.isAtLeast(6, 0)) {
      defaults.putArray("types").add("*");
      if (!own.text("module").startsWith("node")) {
        defaults
            .put("target", "es5")
            .put("module", own.text("target").matches("(es[35])?") ? "commonjs" : "es2015")
            .put("esModuleInterop", own.text("module").equals("preserve"));
      }
      defaults.put("alwaysStrict", own.isOn("strict"));
    }
    written.fieldNames().forEachRemaining(defaults::remove);
    return defaults;
  }

  /** The old defaults that a file for 6 or 7 can still state, with the nearest target. */
  public static ObjectNode restorableDefaults(ObjectNode written, ExternalCompiler compiler) {
    ObjectNode defaults =
        oldDefaults(written, compiler).remove(List.of("esModuleInterop", "alwaysStrict"));
    if (defaults.has("target")) {
      replace(defaults, "target");
    }
    String module = new CompilerOptions(written).text("module");
    // Node's formats implied a target, which matters for the library that it brings.
    if (NODE_TARGETS.containsKey(module) && !written.has("target") && !written.has("lib")) {
      defaults.put("target", NODE_TARGETS.get(module));
    }
    return defaults;
  }

  /** The new value of each option that a file leaves open, and whose old default is gone. */
  public static ObjectNode forcedDefaults(
      ObjectNode written, ExternalCompiler before, ExternalCompiler after) {
    if (before.isAtLeast(6, 0) || !after.isAtLeast(6, 0)) {
      return empty();
    }
    ObjectNode old = oldDefaults(written, after);
    ObjectNode forced = NEAREST.json().retain("esModuleInterop", "alwaysStrict");
    forced.properties().removeIf(option -> old.path(option.getKey()).asBoolean(true));
    if (!written.has("moduleResolution")
        && !new CompilerOptions(written).text("module").matches("node.*|preserve")) {
      replace(forced, "moduleResolution");
    }
    return forced;
  }

  /** Puts what 6 and 7 offer in the place of an option that they refuse. */
  public static void replace(ObjectNode options, String name) {
    if (name.equals(BASE_URL)) {
      options
          .withObjectProperty("paths")
          .withArrayProperty("*")
          .add(options.path(BASE_URL).asText() + "/*");
    }
    JsonNode nearest = NEAREST.json().get(name);
    if (nearest != null && !options.path(name).equals(nearest)) {
      options.set(name, nearest);
    } else if (!name.equals("moduleResolution")) {
      options.remove(name);
    }
  }

  /** Whether it is older than 4.7, which brought Node's module formats. */
  public static boolean lacksModuleFormats(ExternalCompiler compiler) {
    return !compiler.isAtLeast(4, 7);
  }

  /** The nearest that such a compiler has to the base options. */
  public static ObjectNode withoutModuleFormats(CompilerOptions base) {
    ObjectNode options =
        empty().put("module", "commonjs").put("moduleResolution", "node").put("target", "es2020");
    base.list("lib").stream()
        .map(name -> name.replaceFirst("(?i)^es20(2[1-9]|[3-9]).*", "esnext"))
        .distinct()
        .forEach(options.putArray("lib")::add);
    return options;
  }

  private static ObjectNode empty() {
    return JsonNodeFactory.instance.objectNode();
  }
}
