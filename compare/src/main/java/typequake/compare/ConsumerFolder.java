package typequake.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.witness.Code;
import typequake.compiler.Host;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.closure.Closure;

/** A user's folder of consumers, as it is placed in the project of one package. */
final class ConsumerFolder {
  static final String PLACE = "consumers/";

  private final Map<String, String> files = new TreeMap<>();
  private final Set<String> importers = new HashSet<>();
  private final ComparisonRequest.Consumers consumers;
  private final Workspace workspace;
  private final String home;

  ConsumerFolder(ComparisonRequest.Consumers consumers, Closure closure, Trees trees) {
    this.consumers = consumers;
    workspace = new Workspace(closure);
    home = closure.root().directory();
    consumers
        .files()
        .forEach(
            (file, text) -> {
              String path = PLACE + Host.name(consumers.folder().relativize(file));
              if (path.endsWith(".json")) {
                files.put(path, text);
              } else if (!isDeclarationOfPackage(file)) {
                files.put(path, redirected(file, path, trees.parse(path, text)));
              }
            });
  }

  /** By their path from the project's root. */
  Map<String, String> files() {
    return files;
  }

  boolean usesPackage() {
    return !importers.isEmpty();
  }

  boolean imports(String file) {
    return importers.contains(file);
  }

  private boolean isDeclarationOfPackage(Path file) {
    Path folder = consumers.packageFolder();
    return folder != null
        && consumers.folder().equals(folder)
        && EntryFinder.isDeclaration(file.toString());
  }

  /** A relative import that leads into the package's folder has to follow it to its new place. */
  private String redirected(Path file, String path, SourceFile source) {
    String name = workspace.importName();
    if (Stream.concat(source.moduleSpecifiers().stream(), source.typeReferences().stream())
        .anyMatch(specifier -> specifier.equals(name) || specifier.startsWith(name + "/"))) {
      importers.add(path);
    }
    StringBuilder text = new StringBuilder(source.text());
    Path folder = consumers.packageFolder();
    List<Node> specifiers = new ArrayList<>(source.imports());
    specifiers.sort(Comparator.comparingInt(Node::start).reversed());
    for (Node specifier : specifiers) {
      if (folder != null && specifier.value().startsWith(".") && specifier.value().indexOf(0) < 0) {
        Path target = file.resolveSibling(specifier.value()).normalize();
        if (target.startsWith(folder) && !isConsumer(target, folder)) {
          String up = "../".repeat(Path.of(path).getNameCount() - 1);
          text.replace(
              specifier.start(),
              specifier.end(),
              Code.quote(up + home + "/" + Host.name(folder.relativize(target))));
          importers.add(path);
        }
      }
    }
    return text.toString();
  }

  private boolean isConsumer(Path target, Path packageFolder) {
    return target.startsWith(consumers.folder()) && !packageFolder.startsWith(consumers.folder());
  }
}
