package typequake.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Engine;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.crawler.disk.TsConfig;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.PackagePaths;
import typequake.model.FileChange;
import typequake.model.closure.TypedPackage;
import typequake.runner.internal.Compilers;

/** Tells which files of a package its next build would overwrite. */
final class PackageFolder {
  private static final String MAP_LINK = "//# sourceMappingURL=";

  private final Path folder;
  private final TypedPackage content;
  private final List<Path> outputFolders;
  private final Map<String, Boolean> known = new HashMap<>();

  PackageFolder(Path folder, TypedPackage content, Engine engine) throws IOException {
    this.folder = folder;
    this.content = content;
    outputFolders = TsConfig.outputFolders(folder, config -> Compilers.optionsOf(config, engine));
  }

  /** Takes a path from the package's root. */
  boolean contains(String path) {
    return known.computeIfAbsent(path, this::isGenerated);
  }

  /** The source whose path ends most like this file's, with the lines of their common names. */
  Optional<FileChange.Source> sourceOf(String path, Engine engine) {
    return content.files().keySet().stream()
        .filter(other -> FileKind.of(other) == FileKind.SOURCE && likeness(other, path) > 0)
        .max(Comparator.comparingInt(other -> likeness(other, path)))
        .map(source -> new FileChange.Source(source, matchingLines(path, source, engine)));
  }

  private boolean isGenerated(String path) {
    return outputFolders.stream().anyMatch(folder.resolve(path)::startsWith)
        || Files.exists(folder.resolve(path + ".map"))
        || text(path).lines().anyMatch(line -> line.startsWith(MAP_LINK));
  }

  private NavigableMap<Integer, Integer> matchingLines(String built, String source, Engine engine) {
    Map<String, Integer> written = new HashMap<>();
    declarations(source, engine)
        .forEach(node -> written.putIfAbsent(Syntax.symbolOf(node), lineOf(node)));
    NavigableMap<Integer, Integer> lines = new TreeMap<>();
    declarations(built, engine)
        .forEach(
            node ->
                Optional.ofNullable(written.get(Syntax.symbolOf(node)))
                    .ifPresent(line -> lines.putIfAbsent(lineOf(node), line)));
    return lines;
  }

  private Stream<Node> declarations(String path, Engine engine) {
    SourceFile file = engine.parse(path, text(path));
    return file.root().descendants().stream().filter(Syntax::isDeclaration);
  }

  private String text(String path) {
    return requireNonNull(content.files().get(path)).text();
  }

  private static int lineOf(Node node) {
    return node.file().line(node.start());
  }

  /** How many names the two paths have in common at their ends, extensions aside. */
  private static int likeness(String one, String other) {
    String[] these = PackagePaths.stem(one).split("/", -1);
    String[] those = PackagePaths.stem(other).split("/", -1);
    int common = 0;
    while (common < Math.min(these.length, those.length)
        && these[these.length - 1 - common].equals(those[those.length - 1 - common])) {
      common++;
    }
    return common;
  }
}
