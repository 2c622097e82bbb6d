package typequake.crawler.lock;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.crawler.files.YamlDocuments;
import typequake.crawler.npm.Integrity;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Spec;

/** Reads yarn.lock: the classic format, and Berry's YAML. */
final class YarnLock {
  private static final String WORD = "(\"(?:[^\"\\\\]|\\\\.)*+\"|[^\\s\"]+)";
  private static final Pattern FIELD = Pattern.compile("( +)" + WORD + " +" + WORD);

  private YarnLock() {}

  /** The classic format differs from YAML in two things: no colon in a field, and lists as keys. */
  static LockGraph readClassic(String name, String text) throws IOException {
    StringBuilder yaml = new StringBuilder();
    for (String line : text.lines().map(String::stripTrailing).toList()) {
      Matcher field = FIELD.matcher(line);
      if (line.isEmpty() || line.strip().startsWith("#")) {
        yaml.append('\n');
      } else if (field.matches()) {
        yaml.append(field.replaceFirst("$1$2: $3")).append('\n');
      } else if (!line.startsWith(" ") && line.endsWith(":")) {
        // Written as an explicit key, since a plain one may not pass 1,024 characters.
        String key = line.substring(0, line.length() - 1).replace("\"", "");
        yaml.append("? ").append(TextNode.valueOf(key)).append("\n:\n");
      } else {
        yaml.append(line).append('\n');
      }
    }
    try {
      return read(name, YamlDocuments.read(name, yaml.toString()), Map.of());
    } catch (IOException e) {
      throw new IOException(name + " is not a valid yarn.lock", e);
    }
  }

  /**
   * Berry locks what a package asks for, and not what the project's {@code resolutions} make of it.
   */
  static LockGraph read(String name, JsonNode yaml, Map<String, String> resolutions)
      throws IOException {
    Map<String, String> keysByDescriptor = new HashMap<>();
    yaml.forEachEntry(
        (key, entry) ->
            Stream.of(key.split(", *", -1)).forEach(each -> keysByDescriptor.put(each, key)));
    Map<String, LockGraph.Node> nodes = new LinkedHashMap<>();
    Map<String, String> direct = new HashMap<>();
    for (Map.Entry<String, JsonNode> each : yaml.properties()) {
      JsonNode entry = each.getValue();
      if (!entry.has("version")) {
        throw new IOException(name + " gives no version for " + each.getKey());
      }
      Map<String, String> edges = edges(entry, keysByDescriptor, resolutions);
      String resolution = entry.path("resolution").asText();
      if (Spec.split(resolution).wanted().startsWith("workspace:")) {
        edges.forEach(direct::putIfAbsent);
      } else if (!each.getKey().equals("__metadata")) {
        nodes.put(
            each.getKey(),
            resolution.isEmpty() ? classic(each.getKey(), entry, edges) : berry(entry, edges));
      }
    }
    return LockGraph.hoistingFirst(nodes, direct);
  }

  private static LockGraph.Node classic(String key, JsonNode entry, Map<String, String> edges) {
    Spec descriptor = Spec.split(key.split(", *", -1)[0]);
    String name = Spec.unaliased(descriptor.name(), descriptor.wanted()).name();
    boolean isLocal = descriptor.wanted().matches("(file|link):.*");
    String url = entry.path("resolved").asText(isLocal ? descriptor.wanted() : "");
    return LockGraph.node(
        new Spec(name, entry.path("version").asText()),
        url,
        Integrity.parse(entry.path("integrity").asText())
            .or(() -> Integrity.ofShasum(url.substring(url.indexOf('#') + 1)))
            .orElse(null),
        edges,
        entry);
  }

  /** Berry's checksum is that of its own zip file, so the registry's has to do. */
  private static LockGraph.Node berry(JsonNode entry, Map<String, String> edges) {
    Spec resolution = Spec.split(entry.path("resolution").asText());
    // Yarn's built-in patches, as that of typescript, adapt JavaScript to its loader.
    boolean isPublished = resolution.wanted().matches("npm:.*|patch:.*builtin<compat/.*");
    return LockGraph.node(
        new Spec(resolution.name(), entry.path("version").asText()),
        isPublished ? "" : resolution.wanted(),
        null,
        edges,
        entry);
  }

  /**
   * The range of the first resolution that fits: {@code name}, {@code name@range}, or either behind
   * {@code parent/}.
   */
  private static Stream<String> overridden(
      JsonNode parent, String name, String range, Map<String, String> resolutions) {
    String owner = Spec.split(parent.path("resolution").asText()).name();
    List<String> patterns =
        Stream.of("", "**/", owner + "/", owner + "@" + parent.path("version").asText() + "/")
            .flatMap(
                lead -> Stream.of(lead + name, lead + name + "@" + range.replaceFirst("^npm:", "")))
            .toList();
    return resolutions.entrySet().stream()
        .filter(each -> patterns.contains(each.getKey().replace("@npm:", "@")))
        .map(Map.Entry::getValue)
        .limit(1);
  }

  private static Map<String, String> edges(
      JsonNode entry, Map<String, String> keysByDescriptor, Map<String, String> resolutions) {
    Map<String, String> edges = new TreeMap<>();
    new Manifest(entry)
        .ranges("dependencies", "optionalDependencies")
        .forEach(
            (name, range) ->
                Stream.concat(overridden(entry, name, range, resolutions), Stream.of(range))
                    .flatMap(wanted -> Stream.of(name + "@" + wanted, name + "@npm:" + wanted))
                    .flatMap(descriptor -> Stream.ofNullable(keysByDescriptor.get(descriptor)))
                    .findFirst()
                    .ifPresent(key -> edges.put(name, key)));
    return edges;
  }
}
