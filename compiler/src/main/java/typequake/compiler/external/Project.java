package typequake.compiler.external;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.compiler.Host;

/**
 * What a compiler reads in place of a user's tsconfig file. All paths are absolute.
 *
 * @param options with {@code emitDeclarationOnly} it emits, and then needs a {@code rootDir}
 * @param references the files of other such projects
 * @param loaded all that it loads, if it emits. The places of their outputs are made safe
 */
public record Project(
    Path file, ObjectNode options, List<String> roots, List<Path> references, List<String> loaded) {
  static final String SUFFIX = ".typequake.json";

  /** The folder of an overlay that is typequake's own. */
  static final Path STATE = Path.of("/typequake-build");

  private static final Pattern NO_SOURCE = Pattern.compile("\\.(json|d(\\.[^./]+)?\\.[cm]?ts)$");

  /** Whether a compiler can emit declarations for a file. */
  public static boolean isSource(String file) {
    return !NO_SOURCE.matcher(file).find();
  }

  /** The declaration file of a source, in that source's folder. */
  public static Path beside(String source) {
    return Path.of(source.replaceFirst("\\.([cm]?)[jt]sx?$", ".d.$1ts"));
  }

  public Project with(ObjectNode others, List<String> files) {
    return new Project(file, others, roots, references, files);
  }

  public Path folder() {
    return requireNonNull(file.getParent());
  }

  public boolean emits() {
    return options.path("emitDeclarationOnly").asBoolean();
  }

  /** Where its declarations go. Those of a source outside rootDir go beside that. */
  public Path outputOf(String source) {
    Path beside = beside(source);
    JsonNode folder = options.path(options.has("declarationDir") ? "declarationDir" : "outDir");
    return folder.isTextual() && beside.startsWith(rootDir())
        ? Path.of(folder.asText()).resolve(rootDir().relativize(beside))
        : beside;
  }

  /** Whether an import through its output folder could find nothing yet. */
  boolean lacksOutput(Overlay disk) {
    return emits()
        && roots.stream()
            .filter(root -> isSource(root) && !outputOf(root).equals(beside(root)))
            .anyMatch(root -> !Files.exists(disk.at(outputOf(root))));
  }

  /** A file with one type error, whose absence tells that the compiler stopped before types. */
  Path canary() {
    return rootDir().resolve(id() + ExternalCompiler.CANARY);
  }

  /** Writes it into the overlay, and gives its place there. */
  Path write(Overlay disk, boolean withCanary, boolean isBuilt) {
    ObjectNode config = JsonNodeFactory.instance.objectNode();
    ObjectNode own = options.deepCopy().put("noEmit", !emits());
    if (isBuilt || options.path("composite").asBoolean()) {
      Path state = STATE.resolve(id() + ".tsbuildinfo");
      disk.remove(state);
      own.put("tsBuildInfoFile", Host.name(state));
    }
    config.set("compilerOptions", own);
    roots.forEach(config.putArray("files")::add);
    if (withCanary) {
      disk.write(canary(), ExternalCompiler.CANARY_TEXT);
      config.withArrayProperty("files").add(Host.name(canary()));
    }
    for (Path other : references) {
      config.withArrayProperty("references").addObject().put("path", Host.name(other) + SUFFIX);
    }
    if (emits()) {
      Stream.of(roots, loaded, List.of(Host.name(canary())))
          .flatMap(List::stream)
          .distinct()
          .forEach(each -> prepare(each, disk));
    }
    disk.write(Path.of(file + SUFFIX), moved(config, disk).toString());
    return disk.at(Path.of(file + SUFFIX));
  }

  /** A compiler would write through a link, and so onto the disk. */
  private void prepare(String source, Overlay disk) {
    if (isSource(source)) {
      disk.detach(List.of(beside(source), outputOf(source)));
    } else if (source.endsWith(".json") && !outputOf(source).equals(Path.of(source))) {
      // A full build copies it, and declarations may import that copy.
      disk.link(outputOf(source), Path.of(source));
    }
  }

  private Path rootDir() {
    return Path.of(options.path("rootDir").asText(folder().toString()));
  }

  private String id() {
    return UUID.nameUUIDFromBytes(file.toString().getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** The same with each absolute path leading into the overlay. */
  public static JsonNode moved(JsonNode value, Overlay disk) {
    if (value.isObject()) {
      ObjectNode copy = JsonNodeFactory.instance.objectNode();
      value.forEachEntry((name, each) -> copy.set(name, moved(each, disk)));
      return copy;
    } else if (value.isArray()) {
      return JsonNodeFactory.instance
          .arrayNode()
          .addAll(value.valueStream().map(each -> moved(each, disk)).toList());
    }
    return value.asText().length() > 1 && Host.isAbsolute(value.asText())
        ? TextNode.valueOf(Host.onPattern(value.asText(), path -> Host.name(disk.at(path))))
        : value;
  }
}
