package typequake.analyzer.load;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Engine;
import typequake.compiler.Snapshot;
import typequake.compiler.syntax.Node;
import typequake.crawler.closure.Closure;
import typequake.crawler.closure.Hashes;
import typequake.crawler.closure.PackageFile;
import typequake.crawler.closure.Placement;
import typequake.crawler.closure.TypedPackage;
import typequake.results.Gap;
import typequake.results.SourceSet;

/** A closure as the compiler sees it: one folder with a {@code node_modules}. */
public final class Workspace {
  /** Where consumers stand. */
  public static final String ROOT = "/w/";

  private static final String MODULES = "node_modules/";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Closure closure;
  private final String packagePrefix;
  private final Map<String, PackageFile> files = new HashMap<>();

  public Workspace(Closure closure) {
    this.closure = closure;
    packagePrefix = ROOT + closure.root().directory() + "/";
    for (Placement placed : closure.placements()) {
      placed
          .content()
          .files()
          .forEach((path, file) -> files.put(ROOT + placed.directory() + "/" + path, file));
    }
  }

  public TypedPackage root() {
    return closure.root().content();
  }

  /** The name under which a consumer imports the package: {@code a} for {@code @types/a}. */
  public String importName() {
    return importName(closure.root());
  }

  public static String importName(Placement placed) {
    String name =
        placed.directory().substring(placed.directory().lastIndexOf(MODULES) + MODULES.length());
    if (!name.startsWith("@types/")) {
      return name;
    }
    String typed = name.substring("@types/".length());
    return typed.contains("__") ? "@" + typed.replaceFirst("__", "/") : typed;
  }

  public Closure closure() {
    return closure;
  }

  /** The innermost package around a file. */
  public Optional<Placement> ownerOf(String path) {
    return closure.placements().stream()
        .filter(placed -> path.startsWith(ROOT + placed.directory() + "/"))
        .max(Comparator.comparingInt(placed -> placed.directory().length()));
  }

  public JsonNode manifest() {
    return manifest(closure.root());
  }

  JsonNode manifest(Placement placed) {
    try {
      return JSON.readTree(text(ROOT + placed.directory() + "/package.json"));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Snapshot open(Engine engine, Settings settings) {
    return SharedFiles.open(closure, files, settings, engine);
  }

  public String text(String path) {
    return requireNonNull(files.get(path), path).text();
  }

  public boolean has(String path) {
    return files.containsKey(path);
  }

  public boolean hasNodeTypes() {
    return has(ROOT + MODULES + "@types/node/package.json");
  }

  /** Whether the file is the package's, and not that of a dependency nested in it. */
  public boolean owns(String path) {
    return path.startsWith(packagePrefix) && root().files().containsKey(relative(path));
  }

  public String relative(String ownPath) {
    return ownPath.substring(packagePrefix.length());
  }

  public String absolute(String relativePath) {
    return packagePrefix + relativePath;
  }

  /** A path for messages: from the package's root, or else from the project's. */
  public String display(String path) {
    return owns(path) ? relative(path) : portable(path);
  }

  /** The gap with the place of a node, if that is in the closure. */
  public Gap placed(Gap gap, @Nullable Node node) {
    return node == null || !has(node.file().path())
        ? gap
        : gap.at(display(node.file().path()), node.file().line(node.start()));
  }

  /** Compiler text without the folder that exists only inside the engine. */
  public static String portable(String text) {
    return text.replace(ROOT + MODULES, MODULES);
  }

  /** These files, with every {@code package.json} that decides how they resolve. */
  public SourceSet sources(Collection<String> paths) {
    Set<String> needed = new TreeSet<>(paths);
    files.keySet().stream().filter(path -> path.endsWith("/package.json")).forEach(needed::add);
    List<SourceSet.Source> sources = new ArrayList<>();
    List<String> parts = new ArrayList<>(List.of(closure.root().directory()));
    for (String path : needed) {
      PackageFile file = files.get(path);
      if (file != null && file.hasText()) {
        sources.add(
            new SourceSet.Source(path.substring(ROOT.length()), file.hash(), file.reader()));
        Collections.addAll(parts, path, file.hash());
      }
    }
    return new SourceSet(Hashes.of(parts), closure.root().directory(), sources);
  }
}
