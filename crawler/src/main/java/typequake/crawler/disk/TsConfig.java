package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.commons.io.function.IOFunction;
import typequake.crawler.ImportReader;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Folders;
import typequake.crawler.files.PackagePaths;
import typequake.model.Slashes;
import typequake.model.Texts;

/** The options and roots of a tsconfig file. The compiler is asked only if it extends another. */
public final class TsConfig {
  static final String FILE = "tsconfig.json";

  private final ObjectNode options = Documents.JSON.createObjectNode();
  private final List<String> files;

  /** A file that is not there says nothing. The compiler is {@link ImportReader#optionsOf}. */
  TsConfig(Path file, IOFunction<Path, ObjectNode> compiler) throws IOException {
    // The compiler takes a file that holds nothing but comments for an empty object.
    String text = Files.isRegularFile(file) ? Texts.read(file) : "";
    JsonNode json =
        text.contains("{")
            ? Documents.lenientJson(String.valueOf(file.getFileName()), text)
            : MissingNode.getInstance();
    if (json.hasNonNull("extends")) {
      Path real = file.toRealPath();
      Path folder = requireNonNull(real.getParent());
      compiler
          .apply(real)
          .forEachEntry((name, value) -> options.set(name, relative(value, folder)));
    }
    json.path("compilerOptions").forEachEntry(options::set);
    files = Documents.strings(json.path("files"));
  }

  ObjectNode options() {
    return options;
  }

  List<String> types() {
    return Documents.strings(options.path("types"));
  }

  /**
   * Those of the paths that it lists under {@code files}, in its order, or else all in its folder.
   *
   * @param own its own path, from where the others start
   */
  List<String> rootsAmong(Collection<String> paths, String own) {
    String folder =
        PackagePaths.resolve(own, ".").filter(at -> !at.isEmpty()).map(at -> at + "/").orElse("");
    return files.isEmpty()
        ? paths.stream().filter(path -> path.startsWith(folder)).toList()
        : files.stream()
            .flatMap(path -> PackagePaths.resolve(own, path).stream())
            .distinct()
            .filter(paths::contains)
            .toList();
  }

  /** The folder's tsconfig files, such as tsconfig.build.json, by name. */
  public static List<Path> allIn(Path folder) throws IOException {
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "tsconfig*.json")) {
      return StreamSupport.stream(found.spliterator(), false).sorted().toList();
    }
  }

  /** The folders that a build of the package in this folder writes to. */
  public static List<Path> outputFolders(Path folder, IOFunction<Path, ObjectNode> compiler)
      throws IOException {
    List<Path> folders = new ArrayList<>();
    // A folder that is packed in place of one above it is the work of a build.
    if (Folders.upFrom(folder).skip(1).anyMatch(above -> PackedManifest.packs(above, folder))) {
      folders.add(folder);
    }
    for (Path file : allIn(folder)) {
      ObjectNode options = new TsConfig(file, compiler).options;
      for (String option : List.of("outDir", "declarationDir")) {
        for (String path : Documents.strings(options.path(option))) {
          folders.add(
              folder.resolve(path.replace("${configDir}", ".").replace('\\', '/')).normalize());
        }
      }
    }
    return folders;
  }

  /** Writes absolute paths from the folder, since stored options must not depend on the machine. */
  private static JsonNode relative(JsonNode value, Path folder) {
    if (value instanceof ArrayNode list) {
      return list.arrayNode()
          .addAll(list.valueStream().map(each -> relative(each, folder)).toList());
    }
    if (!new File(value.asText()).isAbsolute()) {
      return value;
    }
    String path = Slashes.between(folder, Path.of(value.asText()));
    return TextNode.valueOf(path.startsWith("..") ? path : "./" + path);
  }
}
