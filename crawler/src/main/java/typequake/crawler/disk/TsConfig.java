package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import typequake.crawler.ProjectSettings;
import typequake.crawler.files.Documents;
import typequake.crawler.files.PackagePaths;
import typequake.model.Texts;

/** Reads a few options from a folder's tsconfig.json, and from what it extends. */
public final class TsConfig {
  private static final String FILE = "tsconfig.json";
  private static final String OWN_FOLDER = "${configDir}";

  /** Gives the options of a base that is named as a package. */
  @FunctionalInterface
  public interface Packaged {
    /** For a caller with no compiler. It finds a base only where no {@code exports} redirect it. */
    Packaged BY_PATH = TsConfig::byPath;

    ObjectNode optionsOf(Path folder, String base) throws IOException;
  }

  private final Packaged packaged;
  private final Set<Path> open = new HashSet<>();
  private final ObjectNode options = Documents.JSON.createObjectNode();
  private List<String> files = List.of();

  private final Map<String, String> outputs = new TreeMap<>();

  private TsConfig(Packaged packaged) {
    this.packaged = packaged;
  }

  /** The same, with the bases that lie in packages. */
  public static ProjectSettings of(Path folder, List<String> sources, Packaged packaged)
      throws IOException {
    TsConfig config = read(folder.resolve(FILE), packaged);
    return new ProjectSettings(config.lib(), config.types(), config.rootsAmong(sources, FILE));
  }

  /** A file that is not there says nothing. */
  static TsConfig read(Path file, Packaged packaged) throws IOException {
    TsConfig config = new TsConfig(packaged);
    if (Files.isRegularFile(file)) {
      config.apply(file.toRealPath());
    }
    return config;
  }

  ObjectNode options() {
    return options;
  }

  @Nullable List<String> lib() {
    return options.path("lib").isArray() ? Documents.strings(options.get("lib")) : null;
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

  /** The same, with the bases that lie in packages. */
  public static List<Path> outputFolders(Path folder, Packaged packaged) throws IOException {
    List<Path> folders = new ArrayList<>();
    // A folder that is packed in place of one above it is the work of a build.
    for (Path above = folder.getParent(); above != null; above = above.getParent()) {
      if (PackedManifest.packs(above, folder)) {
        folders.add(folder);
      }
    }
    for (Path file : allIn(folder)) {
      for (String output : read(file, packaged).outputs.values()) {
        folders.add(Path.of(output.replace(OWN_FOLDER, folder.toString())).normalize());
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
      // A base that is not there leaves the base options in force, which users have too.
      Path folder = requireNonNull(file.getParent());
      if (PackagePaths.isRelative(base) || base.startsWith("/")) {
        Optional<Path> found = locate(folder, base);
        if (found.isPresent()) {
          apply(found.get().toRealPath());
        }
      } else {
        take(packaged.optionsOf(folder, base), file);
      }
    }
    take(json.path("compilerOptions"), file);
    files = Documents.strings(json.path("files"));
    open.remove(file);
  }

  private void take(JsonNode own, Path file) {
    own.forEachEntry(options::set);
    for (String option : List.of("outDir", "declarationDir")) {
      // Such a path starts at the file that sets it, which may be a base.
      for (String path : Documents.strings(own.path(option))) {
        boolean isRooted = path.startsWith(OWN_FOLDER) || path.startsWith("/");
        outputs.put(option, (isRooted ? "" : file.getParent() + "/") + path.replace('\\', '/'));
      }
    }
  }

  private static Optional<Path> locate(Path folder, String base) {
    try {
      return Stream.of(base, base + ".json")
          .map(folder::resolve)
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static ObjectNode byPath(Path folder, String base) throws IOException {
    Optional<Path> found =
        DiskPackages.locate(folder, base)
            .flatMap(place -> Stream.of(place, Path.of(place + ".json"), place.resolve(FILE)))
            .filter(Files::isRegularFile)
            .findFirst();
    return found.isEmpty()
        ? Documents.JSON.createObjectNode()
        : read(found.get(), Packaged.BY_PATH).options;
  }
}
