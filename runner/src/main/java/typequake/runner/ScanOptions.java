package typequake.runner;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.BaseOptions;
import typequake.crawler.ProjectSettings;
import typequake.crawler.files.Documents;

/** The compiler options of a scan: the base, then a package's own, then what the user set. */
public final class ScanOptions {
  private static final String LIB = "lib";
  private static final String TYPES = "types";
  private static final Set<String> LISTS =
      Set.of(LIB, TYPES, "customConditions", "moduleSuffixes", "rootDirs", "typeRoots");

  private final Map<String, JsonNode> overrides = new TreeMap<>();

  /** Takes values as a command line has them: {@code true}, {@code es2020}, {@code dom,es5}. */
  public ScanOptions(Map<String, String> set) {
    set.forEach((name, text) -> overrides.put(name, value(name, text.strip())));
  }

  boolean isStandard() {
    return overrides.isEmpty();
  }

  public BaseOptions base() {
    return overridden(BaseOptions.standard());
  }

  public BaseOptions of(ProjectSettings project) {
    BaseOptions options = BaseOptions.standard();
    if (project.lib() != null) {
      options = options.with(LIB, Documents.JSON.valueToTree(project.lib()));
    }
    if (!project.types().isEmpty()) {
      options = options.with(TYPES, Documents.JSON.valueToTree(project.types()));
    }
    return overridden(options);
  }

  /** The {@code types} that the user set, which every closure has to supply. */
  public @Nullable List<String> ambientTypes() {
    JsonNode types = overrides.get(TYPES);
    return types == null ? null : Documents.strings(types);
  }

  private BaseOptions overridden(BaseOptions options) {
    BaseOptions result = options;
    for (Map.Entry<String, JsonNode> override : overrides.entrySet()) {
      result = result.with(override.getKey(), override.getValue());
    }
    return result;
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
