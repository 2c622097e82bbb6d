package typequake.crawler.npm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import typequake.crawler.files.Documents;
import typequake.model.Texts;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/** A {@code package.json}. A field of the wrong shape counts as absent. */
public record Manifest(JsonNode json) {
  public static final String FILE = "package.json";

  public static final String NO_VERSION = "0.0.0";

  public static Manifest parse(String text) throws IOException {
    return new Manifest(Documents.json(FILE, text));
  }

  public static Manifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    return new Manifest(Documents.json(file.toString(), Texts.read(file)));
  }

  /** One with no field if the file is absent or broken. Reading the package tells what is wrong. */
  public static Manifest orEmpty(Path folder) {
    try {
      return read(folder);
    } catch (IOException absentOrBroken) {
      return new Manifest(MissingNode.getInstance());
    }
  }

  public static Manifest of(TypedPackage content) throws IOException {
    return parse(requireNonNull(content.files().get(FILE)).text());
  }

  /** The package with this text as its manifest, and with the name and the version in that. */
  public static TypedPackage replace(TypedPackage content, String text) throws IOException {
    Manifest manifest = parse(text);
    Map<String, PackageFile> files = new HashMap<>(content.files());
    files.put(FILE, PackageFile.of(text));
    return new TypedPackage(manifest.name().orElse(content.name()), manifest.version(), files);
  }

  /** The fields for files that came without any. */
  public static ObjectNode bare(String name) {
    return JsonNodeFactory.instance.objectNode().put("name", name).put("version", NO_VERSION);
  }

  public Optional<String> name() {
    return text("name");
  }

  public String version() {
    return text("version").orElse(NO_VERSION);
  }

  public boolean isPrivate() {
    return json.path("private").asBoolean();
  }

  public Optional<String> text(String field) {
    return Optional.ofNullable(json.path(field).textValue()).filter(text -> !text.isBlank());
  }

  /** What an install brings or expects, with the wanted range. Later fields win, as in npm. */
  public Map<String, String> dependencies() {
    return ranges("peerDependencies", "dependencies", "optionalDependencies");
  }

  /** The dependencies that lie in the package's own tarball. */
  public Set<String> bundled() {
    JsonNode listed =
        json.path(json.has("bundleDependencies") ? "bundleDependencies" : "bundledDependencies");
    return listed.booleanValue()
        ? ranges("dependencies").keySet()
        : Set.copyOf(Documents.strings(listed));
  }

  public Map<String, String> ranges(String... fields) {
    Map<String, String> ranges = new TreeMap<>();
    for (String field : fields) {
      ranges.putAll(Documents.stringsByName(json.path(field)));
    }
    return ranges;
  }

  /** Every path or pattern that may lead a user into the package. */
  public List<String> entryTargets() {
    List<String> targets = targets("types", "typings", "main", "exports", "typesVersions");
    targets.add("index");
    return targets;
  }

  /** The texts at any depth of these fields. */
  public List<String> targets(String... fields) {
    List<String> targets = new ArrayList<>();
    for (String field : fields) {
      collect(json.path(field), targets);
    }
    return targets;
  }

  private static void collect(JsonNode node, List<String> targets) {
    if (node.isTextual()) {
      targets.add(node.asText());
    }
    node.forEach(child -> collect(child, targets));
  }
}
