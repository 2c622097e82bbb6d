package typequake.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Engine;
import typequake.compiler.syntax.Node;
import typequake.model.FileChange;
import typequake.model.Slashes;
import typequake.model.closure.TypedPackage;

/** A package on disk: which of its files a build would overwrite, and where those come from. */
public final class PackageFolder {
  private static final String MAP_LINK = "//# sourceMappingURL=";

  final Path path;
  final TypedPackage content;
  final List<Path> configs;
  private final List<Path> outputFolders;
  private final BiFunction<Path, String, SourceEdits.SourceMap> mapReader;
  private final Map<String, SourceEdits.SourceMap> maps = new HashMap<>();
  private final Map<String, Boolean> generated = new HashMap<>();
  private final Map<Path, Optional<EncodedFile>> files = new HashMap<>();

  /**
   * Nothing is read yet.
   *
   * @param configs its tsconfig files
   * @param mapReader takes a declaration file and its text
   */
  public PackageFolder(
      Path path,
      TypedPackage content,
      List<Path> configs,
      List<Path> outputFolders,
      BiFunction<Path, String, SourceEdits.SourceMap> mapReader) {
    this.path = path;
    this.content = content;
    this.configs = configs;
    this.outputFolders = outputFolders;
    this.mapReader = mapReader;
  }

  /** Takes a path from the package's root, as all methods that take a string do. */
  boolean isGenerated(String file) {
    return generated.computeIfAbsent(
        file,
        key ->
            outputFolders.stream().anyMatch(path.resolve(file)::startsWith)
                || Files.exists(path.resolve(file + ".map"))
                || text(file).lines().anyMatch(line -> line.startsWith(MAP_LINK)));
  }

  /** Whether a fix would write the file, and lose some of its bytes. */
  boolean wouldBeDamaged(String file) {
    return !isGenerated(file) && read(path.resolve(file)).isEmpty();
  }

  Optional<EncodedFile> read(Path file) {
    try {
      if (!files.containsKey(file)) {
        files.put(file, EncodedFile.read(file));
      }
      return requireNonNull(files.get(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  SourceEdits.SourceMap mapOf(String file) {
    return maps.computeIfAbsent(file, key -> mapReader.apply(path.resolve(file), text(file)));
  }

  String text(String file) {
    return requireNonNull(content.files().get(file)).text();
  }

  String relative(Path file) {
    return Slashes.between(path, file);
  }

  /** The source whose path ends most like this file's, with the lines of their common names. */
  Optional<FileChange.Source> sourceOf(String file, Engine engine) {
    return content.files().keySet().stream()
        .filter(other -> isSource(other) && likeness(other, file) > 0)
        .max(Comparator.comparingInt(other -> likeness(other, file)))
        .map(source -> new FileChange.Source(source, matchingLines(file, source, engine)));
  }

  static boolean isSource(String file) {
    return TestFiles.isTypeScript(file) && !isDeclaration(file);
  }

  /** Also one such as {@code styles.d.css.ts}. */
  static boolean isDeclaration(String file) {
    return EntryFinder.isDeclaration(file) || file.matches(".*\\.d\\.[^/]*\\.ts");
  }

  private NavigableMap<Integer, Integer> matchingLines(String built, String source, Engine engine) {
    Map<String, Integer> written = new HashMap<>();
    for (Node node : declarations(source, engine)) {
      written.putIfAbsent(Syntax.symbolOf(node), node.file().line(node.start()));
    }
    NavigableMap<Integer, Integer> lines = new TreeMap<>();
    for (Node node : declarations(built, engine)) {
      lines.computeIfAbsent(
          node.file().line(node.start()), line -> written.get(Syntax.symbolOf(node)));
    }
    return lines;
  }

  private List<Node> declarations(String file, Engine engine) {
    Node root = engine.parse(file, text(file)).root();
    return root.descendants().stream().filter(Syntax::isDeclaration).toList();
  }

  /** How many names the two paths have in common at their ends, extensions aside. */
  private static int likeness(String one, String other) {
    String[] these = namesBackwards(one);
    int difference = Arrays.mismatch(these, namesBackwards(other));
    return difference < 0 ? these.length : difference;
  }

  private static String[] namesBackwards(String file) {
    String[] names = file.replaceFirst("(\\.d)?\\.[cm]?tsx?$", "").split("/", -1);
    Collections.reverse(Arrays.asList(names));
    return names;
  }
}
