package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.crawler.ProjectSettings;
import typequake.crawler.files.Documents;
import typequake.crawler.files.PackagePaths;
import typequake.crawler.files.Texts;

/** Reads a few options from a folder's tsconfig.json, and from what it extends. */
public final class TsConfig {
  private static final String FILE = "tsconfig.json";
  private static final String OWN_FOLDER = "${configDir}";

  private final Set<Path> open = new HashSet<>();
  private @Nullable List<String> lib;
  private List<String> types = List.of();
  private List<String> files = List.of();

  private final Map<String, String> outputs = new TreeMap<>();

  private TsConfig() {}

  /** Those of {@code sources} that it lists under {@code files} are the consumers, or else all. */
  public static ProjectSettings of(Path folder, List<String> sources) throws IOException {
    TsConfig config = new TsConfig();
    if (Files.isRegularFile(folder.resolve(FILE))) {
      config.apply(folder.resolve(FILE).toRealPath());
    }
    List<String> listed = sources.stream().filter(config.files::contains).toList();
    return new ProjectSettings(config.lib, config.types, config.files.isEmpty() ? sources : listed);
  }

  /** Where the folder's tsconfig files, such as tsconfig.build.json, have declarations written. */
  public static List<Path> outputFolders(Path folder) throws IOException {
    List<Path> folders = new ArrayList<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "tsconfig*.json")) {
      for (Path file : found) {
        TsConfig config = new TsConfig();
        config.apply(file.toRealPath());
        for (String output : config.outputs.values()) {
          folders.add(Path.of(output.replace(OWN_FOLDER, folder.toString())).normalize());
        }
      }
    }
    return folders;
  }

  private void apply(Path file) throws IOException {
    if (!open.add(file)) {
      throw new IOException(file + " extends itself");
    }
    // The compiler takes a file that holds nothing but comments for an empty object.
    String text = Texts.read(file);
    JsonNode json =
        text.contains("{")
            ? Documents.lenientJson(String.valueOf(file.getFileName()), text)
            : MissingNode.getInstance();
    for (String base : Documents.strings(json.path("extends"))) {
      // A base that is not installed leaves the base options in force, which users have too.
      Optional<Path> found = locate(requireNonNull(file.getParent()), base);
      if (found.isPresent()) {
        apply(found.get().toRealPath());
      }
    }
    JsonNode options = json.path("compilerOptions");
    if (options.has("lib")) {
      lib = options.get("lib").isArray() ? Documents.strings(options.get("lib")) : null;
    }
    if (options.has("types")) {
      types = Documents.strings(options.get("types"));
    }
    for (String option : List.of("outDir", "declarationDir")) {
      // Such a path starts at the file that sets it, which may be a base.
      for (String path : Documents.strings(options.path(option))) {
        boolean isRooted = path.startsWith(OWN_FOLDER) || path.startsWith("/");
        outputs.put(option, (isRooted ? "" : file.getParent() + "/") + path.replace('\\', '/'));
      }
    }
    files =
        Documents.strings(json.path("files")).stream()
            .flatMap(path -> PackagePaths.resolve("", path).stream())
            .toList();
    open.remove(file);
  }

  private static Optional<Path> locate(Path folder, String base) {
    try {
      Stream<Path> places =
          PackagePaths.isRelative(base) || base.startsWith("/")
              ? Stream.of(folder.resolve(base))
              : DiskPackages.locate(folder, base);
      return places
          .flatMap(place -> Stream.of(place, Path.of(place + ".json"), place.resolve(FILE)))
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
