package typequake.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import typequake.crawler.files.Documents;

/** The projects that a person would give to a plain {@code tsc}. typequake has no part in them. */
final class PlainProjects {
  /** The manual's base options, and the defaults that have moved since 5.9. */
  private static final String BASE =
      """
      { "strict": true, "esModuleInterop": true, "target": "es2022", "module": "nodenext",
        "moduleResolution": "nodenext", "lib": ["esnext", "dom", "dom.iterable"],
        "resolveJsonModule": true, "jsx": "preserve", "noUncheckedSideEffectImports": false }
      """;

  /** Values that 7.1 refuses, of options that it has good defaults for. */
  private static final Map<String, String> REMOVED =
      Map.of(
          "moduleResolution", "node|node10|classic",
          "esModuleInterop", "false",
          "allowSyntheticDefaultImports", "false",
          "alwaysStrict", "false",
          "downlevelIteration", ".*",
          "baseUrl", ".*");

  private PlainProjects() {}

  /** A tsconfig file for two files that import a package. */
  static String importing(boolean withNodeTypes) throws IOException {
    ObjectNode config = Documents.JSON.createObjectNode();
    ObjectNode options = Documents.json("the base options", BASE);
    Stream.of("node").filter(name -> withNodeTypes).forEach(options.putArray("types")::add);
    config.putArray("files").add("use.mts").add("use.cts");
    return config.set("compilerOptions", options).toString();
  }

  /** An import of a package's root, and of each subpath that its exports spell out. */
  static String imports(String name, Path folder) throws IOException {
    Set<String> subpaths = new TreeSet<>(Set.of("."));
    read(folder.resolve("package.json")).path("exports").properties().stream()
        .map(Map.Entry::getKey)
        .filter(key -> key.startsWith("./") && !key.contains("*") && !key.endsWith(".json"))
        .forEach(subpaths::add);
    StringBuilder text = new StringBuilder();
    subpaths.forEach(
        subpath ->
            text.append("import ")
                .append(Documents.JSON.valueToTree(name + subpath.substring(1)).toString())
                .append(";\n"));
    return text.toString();
  }

  static boolean hasDeclarations(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> "/" + folder.relativize(file))
          .anyMatch(file -> file.matches(".*\\.d\\.[cm]?ts") && !file.contains("/node_modules/"));
    }
  }

  /** A tsconfig file that has a folder's own mean to 7.1 what it means to 5.9, as far as it can. */
  static String migrated(Path folder) throws IOException {
    JsonNode own = read(folder.resolve("tsconfig.json")).path("compilerOptions");
    ObjectNode options = Documents.JSON.createObjectNode();
    options
        .put("strict", own.path("strict").asBoolean())
        .put("noUncheckedSideEffectImports", false);
    REMOVED.forEach(
        (name, values) -> {
          if (own.has(name) && text(own, name).matches(values)) {
            options.putNull(name);
          }
        });
    if (text(own, "target").matches("|es3|es5")) {
      options.put("target", "es2015");
    }
    if (text(own, "module").matches("|none|amd|umd|system")) {
      options.put("module", "commonjs");
    }
    Path base = folder.resolve(own.path("baseUrl").asText(".")).normalize();
    ObjectNode paths = options.putObject("paths");
    own.path("paths")
        .forEachEntry(
            (name, targets) ->
                strings(targets)
                    .map(target -> base + "/" + target)
                    .forEach(paths.putArray(name)::add));
    if (own.has("baseUrl")) {
      paths.withArrayProperty("*").add(base + "/*");
    }
    ObjectNode config = Documents.JSON.createObjectNode();
    config.put("extends", folder.resolve("tsconfig.json").toString());
    return config.set("compilerOptions", options).toString();
  }

  static JsonNode read(Path file) throws IOException {
    return Documents.lenientJson(file.toString(), Files.readString(file));
  }

  private static String text(JsonNode options, String name) {
    return options.path(name).asText().toLowerCase(Locale.ROOT);
  }

  private static Stream<String> strings(JsonNode node) {
    return node.isTextual()
        ? Stream.of(node.asText())
        : node.valueStream().flatMap(PlainProjects::strings);
  }
}
