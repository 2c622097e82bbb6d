package typequake.runner;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.crawler.ProjectSettings;
import typequake.crawler.files.Documents;
import typequake.model.RunFailure;

/** The compiler options of a scan: the base, then a package's own, then what the user set. */
public final class ScanOptions {
  private static final String LIB = "lib";
  private static final String TYPES = "types";
  private static final String MODULE = "module";
  private static final String RESOLUTION = "moduleResolution";
  private static final Set<String> LISTS =
      Set.of(LIB, TYPES, "customConditions", "moduleSuffixes", "rootDirs", "typeRoots");

  private final Map<String, JsonNode> overrides = new TreeMap<>();

  /** Takes values as a command line has them: {@code true}, {@code es2020}, {@code dom,es5}. */
  public ScanOptions(Map<String, String> set) {
    set.forEach((name, text) -> overrides.put(name, value(name, text.strip())));
    // Either half of a pair for Node fits the other half of the base.
    companion(overrides)
        .filter(half -> !isForNode(half.getValue().asText()))
        .ifPresent(half -> overrides.put(half.getKey(), half.getValue()));
  }

  /** Compilers take the module format and the resolution only in pairs. Gives the missing half. */
  public static Optional<Map.Entry<String, JsonNode>> companion(Map<String, JsonNode> options) {
    JsonNode format = options.get(MODULE);
    JsonNode resolution = options.get(RESOLUTION);
    if (format != null && resolution == null) {
      String name = format.asText().toLowerCase(Locale.ROOT);
      return half(
          RESOLUTION, name.equals("nodenext") ? name : isForNode(name) ? "node16" : "bundler");
    }
    if (resolution != null && format == null) {
      String name = resolution.asText().toLowerCase(Locale.ROOT);
      return half(
          MODULE,
          switch (name) {
            case "node16", "nodenext" -> name;
            case "bundler" -> "esnext";
            default -> "commonjs";
          });
    }
    return Optional.empty();
  }

  private static Optional<Map.Entry<String, JsonNode>> half(String name, String value) {
    return Optional.of(Map.entry(name, TextNode.valueOf(value)));
  }

  private static boolean isForNode(String value) {
    return value.startsWith("node");
  }

  public CompilerOptions base() {
    return CompilerOptions.standard().with(overridden());
  }

  public CompilerOptions of(ProjectSettings project) {
    CompilerOptions options = CompilerOptions.standard();
    if (project.lib() != null) {
      options = options.with(LIB, project.lib());
    }
    if (!project.types().isEmpty()) {
      options = options.with(TYPES, project.types());
    }
    return options.with(overridden());
  }

  /** Why the pinned compiler refuses what a package's own tsconfig.json brings in, if it does. */
  Optional<String> refusal(ProjectSettings project, Engine engine) {
    List<String> problems = project.lib() == null ? List.of() : of(project).problems(engine);
    return problems.stream().findFirst().map(problem -> "tsconfig.json: " + problem);
  }

  /** The {@code types} that the user set, which every closure has to supply. */
  public @Nullable List<String> ambientTypes() {
    JsonNode types = overrides.get(TYPES);
    return types == null ? null : Documents.strings(types);
  }

  private ObjectNode overridden() {
    return Documents.JSON.createObjectNode().setAll(overrides);
  }

  /** The JSON that a command line's text stands for. */
  public static JsonNode value(String name, String text) {
    if (text.matches("true|false|null|\\d{1,9}|[\\[{\"].*")) {
      try {
        return Documents.JSON.readTree(text);
      } catch (JsonProcessingException e) {
        throw RunFailure.unusable("--set " + name + ": " + text + " is not valid JSON");
      }
    }
    return LISTS.contains(name)
        ? Documents.JSON.valueToTree(
            Stream.of(text.split(",", -1)).map(String::strip).filter(s -> !s.isEmpty()).toList())
        : TextNode.valueOf(text);
  }
}
