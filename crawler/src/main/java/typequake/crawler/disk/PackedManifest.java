package typequake.crawler.disk;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOBiFunction;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.PackageManager;
import typequake.crawler.npm.Spec;

/**
 * What a package manager makes of a working copy's package.json when it packs.
 *
 * @param siblings finds the workspace for a name and a range in {@code dependencies}
 */
record PackedManifest(
    PackageManager manager, IOBiFunction<String, String, Optional<Path>> siblings) {
  static final String WORKSPACE = "workspace:";

  private static final String CATALOG = "catalog:";
  private static final String CONFIG = "publishConfig";
  private static final String DIRECTORY = "/publishConfig/directory";
  private static final List<String> RANGES =
      List.of("dependencies", "peerDependencies", "optionalDependencies");
  private static final List<String> OF_YARN =
      List.of("type", "main", "bin", "exports", "imports", "types", "typings");
  private static final List<String> OF_PNPM = List.of("typesVersions", "engines", "name");

  /** The folder that is packed. npm has no such setting, but the tools that drive it have. */
  Path directory(Path folder, Manifest manifest) throws IOException {
    String directory = manifest.json().at(DIRECTORY).asText();
    if (directory.isEmpty()
        || directory.contains("\0")
        || !(isLikePnpm()
            || Stream.of(".changeset", "lerna.json")
                .anyMatch(name -> Files.exists(manager.root().resolve(name))))) {
      return folder;
    }
    Path packed = folder.resolve(directory).normalize();
    if (!Files.isRegularFile(packed.resolve(Manifest.FILE))) {
      // A build may copy the manifest as it is.
      if (folder.endsWith(directory.replaceFirst("^(\\.\\.?/)+", ""))) {
        return folder;
      }
      throw new IOException(
          "its publishConfig.directory, " + directory + ", has no package.json: build first");
    }
    if (!packed.toRealPath().startsWith(manager.root())) {
      throw new IOException("its publishConfig.directory, " + directory + ", leaves the project");
    }
    return packed.toRealPath();
  }

  /** Whether the manifest in {@code folder} names {@code packed} as the folder to pack. */
  static boolean packs(Path folder, Path packed) {
    String directory = Manifest.orEmpty(folder).json().at(DIRECTORY).asText();
    return !directory.contains("\0") && folder.resolve(directory).normalize().equals(packed);
  }

  /**
   * Everything keeps its line, so that a finding leads to what the author wrote: the members of
   * {@code publishConfig} lose their braces, and a member that no longer counts gets another name.
   */
  String text(String written) throws IOException {
    JsonNode config = Manifest.parse(written).json().path(CONFIG);
    Set<String> replaced = replaceable().filter(config::has).collect(Collectors.toSet());
    StringBuilder text = new StringBuilder(written);
    try (JsonParser parser = Documents.JSON.createParser(written.toCharArray())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        int at = startOf(parser) + text.length() - written.length();
        JsonStreamContext context = parser.getParsingContext();
        int depth = context.getNestingDepth();
        String name = parser.currentName();
        String field = depth == 2 ? context.getParent().getCurrentName() : "";
        boolean opens = depth == 1 && CONFIG.equals(name) && !replaced.isEmpty();
        if (opens && token == JsonToken.FIELD_NAME) {
          int end = text.indexOf("{", at) + 1;
          text.replace(at, end, text.substring(at, end).replaceAll("\\S", " "));
        } else if (opens && token == JsonToken.END_OBJECT) {
          text.setCharAt(at, ' ');
        } else if (token == JsonToken.FIELD_NAME
            && (depth == 1
                ? replaced.contains(name)
                : CONFIG.equals(field) && !replaced.isEmpty() && !replaced.contains(name))) {
          text.insert(at + 1, "//");
        } else if (token == JsonToken.VALUE_STRING && name != null && RANGES.contains(field)) {
          String range = range(name, parser.getText());
          int length = (int) parser.currentLocation().getCharOffset() - startOf(parser);
          text.replace(at, at + length, TextNode.valueOf(range).toString());
        }
      }
    }
    return text.toString();
  }

  private static int startOf(JsonParser parser) {
    return (int) parser.currentTokenLocation().getCharOffset();
  }

  /** Where nothing tells the tool, it is one that reads what the author wrote for it. */
  private boolean isLikePnpm() {
    return manager.name().isEmpty() || manager.is("pnpm", 0);
  }

  private Stream<String> replaceable() {
    return isLikePnpm()
        ? Stream.concat(OF_YARN.stream(), OF_PNPM.stream())
        : manager.is("yarn", 2) ? OF_YARN.stream() : Stream.empty();
  }

  /** What cannot be resolved stays as it is written. */
  private String range(String name, String written) throws IOException {
    if (written.startsWith(CATALOG)) {
      String catalog = written.substring(CATALOG.length()).strip();
      JsonNode settings = manager.settings();
      return Stream.of(settings, settings.path("workspaces"))
          .flatMap(
              holder ->
                  catalog.isEmpty() || catalog.equals("default")
                      ? Stream.of(holder.path("catalog"), holder.at("/catalogs/default"))
                      : Stream.of(holder.path("catalogs").path(catalog)))
          .flatMap(ranges -> Documents.strings(ranges.path(name)).stream())
          .findFirst()
          .orElse(written);
    }
    Optional<Path> sibling =
        written.startsWith(WORKSPACE) ? siblings.apply(name, written) : Optional.empty();
    if (sibling.isEmpty()) {
      return written;
    }
    Manifest target = Manifest.read(sibling.get());
    String wanted = aliased(name, written).wanted();
    String range =
        wanted.matches("[~^]")
            ? wanted + target.version()
            : wanted.matches("\\*?|\\.|.*/.*") ? target.version() : wanted;
    String real = target.name().orElse(name);
    return real.equals(name) ? range : "npm:" + real + "@" + range;
  }

  /** Reads {@code workspace:^}, {@code workspace:real@^1} or a plain range. */
  static Spec aliased(String name, String written) {
    String rest = written.replaceFirst("^" + WORKSPACE, "");
    return rest.indexOf('@', 1) > 0 && !rest.startsWith(".")
        ? Spec.split(rest)
        : new Spec(name, rest);
  }
}
