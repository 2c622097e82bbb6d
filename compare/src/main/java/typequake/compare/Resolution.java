package typequake.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import typequake.analyzer.load.Workspace;
import typequake.model.closure.Closure;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/**
 * Users whose compiler finds other declaration files than the run's does: by other conditions of
 * {@code exports}, or by its version.
 *
 * @param users such as {@code with TypeScript 5.9}
 * @param options those that differ from the run's
 * @param manifest what such a compiler makes of a manifest, in a form that any compiler reads so
 */
record Resolution(String users, ObjectNode options, UnaryOperator<JsonNode> manifest) {
  static final String BY_VERSION = "with TypeScript ";

  private static final String VERSIONED = "types@";

  /** Every compiler sets these itself, apart from {@code node}. */
  private static final Set<String> BUILT_IN =
      Set.of("types", "import", "require", "default", "node");

  /** The groups of users that either manifest provides for. */
  static List<Resolution> of(
      JsonNode before, JsonNode after, String pinned, BiPredicate<String, String> admits) {
    Set<Set<String>> conditions = new LinkedHashSet<>();
    Set<String> ranges = new LinkedHashSet<>();
    for (JsonNode manifest : List.of(before, after)) {
      manifest.path("typesVersions").fieldNames().forEachRemaining(ranges::add);
      Stream.of("exports", "imports")
          .forEach(field -> collect(manifest.path(field), Set.of(), conditions, ranges));
    }
    Map<List<String>, String> newestByRanges = new LinkedHashMap<>();
    for (String version : compilers(pinned)) {
      List<String> met = ranges.stream().filter(range -> admits.test(range, version)).toList();
      newestByRanges.putIfAbsent(met, version);
    }
    List<Resolution> all = new ArrayList<>();
    for (Set<String> custom : conditions) {
      ObjectNode options = empty().put("module", "preserve").put("moduleResolution", "bundler");
      custom.forEach(options.putArray("customConditions")::add);
      String users = custom.isEmpty() ? "" : " under `" + String.join("` and `", custom) + "`";
      all.add(new Resolution("with a bundler" + users, options, manifest -> manifest));
      if (!custom.isEmpty()) {
        ObjectNode forNode = options.deepCopy().retain("customConditions");
        all.add(new Resolution("with Node" + users, forNode, manifest -> manifest));
      }
    }

    newestByRanges.values().remove(pinned);
    newestByRanges.forEach(
        (met, version) -> {
          String users = BY_VERSION + version.substring(0, version.lastIndexOf('.'));
          all.add(new Resolution(users, empty(), manifest -> forVersion(manifest, met)));
        });
    return all;
  }

  WorldSpec applyTo(WorldSpec side) {
    Closure closure = side.closure();
    JsonNode written = new Workspace(closure).manifest();
    JsonNode read = manifest.apply(written);
    if (!read.equals(written)) {
      TypedPackage root = closure.root().content();
      Map<String, PackageFile> files = new HashMap<>(root.files());
      files.put("package.json", PackageFile.of(read.toPrettyString()));
      Placement placed =
          new Placement(
              closure.root().directory(), new TypedPackage(root.name(), root.version(), files));
      closure = new Closure(placed, closure.dependencies(), closure.edges(), closure.nodeTypes());
    }
    return new WorldSpec(
        side.name(), side.compiler(), side.settings().with(options), side.unshared(), closure);
  }

  /** The releases from the pinned one back to 4.0, the oldest that typequake runs. */
  private static List<String> compilers(String pinned) {
    String[] numbers = pinned.split("\\.", -1);
    List<String> versions = new ArrayList<>(List.of(pinned));
    for (int at = 10 * Integer.parseInt(numbers[0]) + Integer.parseInt(numbers[1]) - 1;
        at >= 40;
        at--) {
      // Major 6 ended with its first release.
      if (at <= 60 || at >= 70) {
        versions.add(at / 10 + "." + at % 10 + ".0");
      }
    }
    return versions;
  }

  /** Notes the conditions of its own on the way to each target. */
  private static void collect(
      JsonNode map, Set<String> way, Set<Set<String>> conditions, Set<String> ranges) {
    if (map.isArray()) {
      map.forEach(choice -> collect(choice, way, conditions, ranges));
    }
    for (Map.Entry<String, JsonNode> branch : map.properties()) {
      String key = branch.getKey();
      Set<String> further = new TreeSet<>(way);
      if (key.startsWith(VERSIONED)) {
        ranges.add(key.substring(VERSIONED.length()));
      } else if (key.equals("node")) {
        conditions.add(way);
      } else if (!BUILT_IN.contains(key) && !key.startsWith(".") && !key.startsWith("#")) {
        further.add(key);
        conditions.add(further);
      }
      collect(branch.getValue(), further, conditions, ranges);
    }
  }

  /** A manifest in which the met ranges admit every compiler, and the others none. */
  private static JsonNode forVersion(JsonNode manifest, List<String> met) {
    ObjectNode read = manifest.deepCopy();
    ObjectNode mappings = empty();
    // The other folders stay known as copies, under a range that admits no compiler.
    manifest
        .path("typesVersions")
        .forEachEntry(
            (range, mapping) ->
                mappings.set(
                    met.contains(range) && !mappings.has("*") ? "*" : "<0.0." + mappings.size(),
                    mapping));
    if (!mappings.isEmpty()) {
      read.set("typesVersions", mappings);
    }
    Stream.of("exports", "imports")
        .filter(read::has)
        .forEach(field -> read.set(field, withConditions(read.get(field), met)));
    return read;
  }

  private static JsonNode withConditions(JsonNode map, List<String> met) {
    if (map.isArray()) {
      return empty()
          .arrayNode()
          .addAll(map.valueStream().map(choice -> withConditions(choice, met)).toList());
    }
    ObjectNode read = empty();
    for (Map.Entry<String, JsonNode> branch : map.properties()) {
      String key = branch.getKey();
      boolean isVersioned = key.startsWith(VERSIONED);
      if (!isVersioned || met.contains(key.substring(VERSIONED.length()))) {
        read.putIfAbsent(
            isVersioned ? VERSIONED + "*" : key, withConditions(branch.getValue(), met));
      }
    }
    return map.isObject() ? read : map;
  }

  private static ObjectNode empty() {
    return JsonNodeFactory.instance.objectNode();
  }
}
