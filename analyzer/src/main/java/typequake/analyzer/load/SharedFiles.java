package typequake.analyzer.load;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToLongFunction;
import typequake.analyzer.witness.Code;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;
import typequake.model.closure.Closure;
import typequake.model.closure.Hashes;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;

/**
 * Keeps what closures have in common inside the compiler, parsed: its library, and then each large
 * dependency on top of the larger ones.
 */
public final class SharedFiles {
  /** A smaller package is sent and parsed again in less time than a program to hold it takes. */
  private static final long WORTH_KEEPING = 60_000;

  private static final int PARTS_KEPT = 4;
  private static final String NODE_TYPES = "node_modules/@types/node";
  private static final ObjectNode OPTIONS = CompilerOptions.standard().forEngine();

  private SharedFiles() {}

  public static Snapshot libraries(Engine engine) {
    String empty = Workspace.ROOT + "empty.d.ts";
    return engine.keepParsed("libraries", () -> Map.of(empty, ""), List.of(empty), OPTIONS);
  }

  static Snapshot open(
      Closure closure, Map<String, PackageFile> files, CompilerOptions settings, Engine engine) {
    Snapshot base = libraries(engine);
    Map<String, PackageFile> rest = new HashMap<>(files);
    List<String> absent = List.of();
    String key = "";
    for (Placement placed : large(closure)) {
      String next = key + placed.directory() + placed.content().hash();
      boolean isNode = placed.directory().equals(NODE_TYPES);
      // Most dependencies are met once, and would only push out those that come again.
      if (engine.share("met " + next, AtomicInteger::new).incrementAndGet() == 1 && !isNode) {
        continue;
      }
      key = next;
      Snapshot below = base;
      base = engine.keep(key, () -> anchor(below, placed));
      placed.content().files().keySet().forEach(path -> rest.remove(pathOf(placed, path)));
      absent = isNode ? absentModules(base, placed, closure, engine) : absent;
    }
    Map<String, String> texts = new HashMap<>();
    rest.forEach((path, file) -> texts.put(path, file.text()));
    boolean mapsNames = settings.has("paths") || settings.has("typeRoots");
    return base.with(texts).lacking(mapsNames ? List.of() : absent);
  }

  /**
   * The same for files by their absolute paths.
   *
   * @param packages parts of those files that may come again, each sorted
   */
  public static Snapshot open(
      Map<String, PackageFile> files,
      Collection<Map<String, PackageFile>> packages,
      Engine engine) {
    ToLongFunction<Map<String, PackageFile>> size =
        part -> part.values().stream().mapToLong(PackageFile::size).sum();
    Snapshot base = libraries(engine);
    Map<String, String> rest = textsOf(files);
    String key = "";
    for (Map<String, PackageFile> part :
        packages.stream()
            .filter(each -> size.applyAsLong(each) >= WORTH_KEEPING)
            .sorted(Comparator.comparingLong(size).reversed())
            .limit(PARTS_KEPT)
            .toList()) {
      String own =
          Hashes.of(
              part.entrySet().stream()
                  .map(each -> each.getKey() + each.getValue().hash())
                  .toList());
      if (engine.share("met " + key + own, AtomicInteger::new).incrementAndGet() > 1) {
        key += own;
        Snapshot below = base;
        base =
            engine.keep(
                key,
                () -> {
                  try (Snapshot bare = below.with(textsOf(part))) {
                    return bare.anchoring(
                        part.keySet().stream().filter(EntryFinder::isDeclaration).toList(),
                        OPTIONS);
                  }
                });
        rest.keySet().removeAll(part.keySet());
      }
    }
    return base.with(rest);
  }

  private static Map<String, String> textsOf(Map<String, PackageFile> files) {
    Map<String, String> texts = new HashMap<>();
    files.forEach((path, file) -> texts.put(path, file.text()));
    return texts;
  }

  private static List<Placement> large(Closure closure) {
    return closure.dependencies().stream()
        .filter(
            placed ->
                placed.content().size() >= WORTH_KEEPING
                    && placed.directory().lastIndexOf("node_modules/") == 0)
        .sorted(
            Comparator.comparing((Placement placed) -> -placed.content().size())
                .thenComparing(Placement::directory))
        .toList();
  }

  private static Snapshot anchor(Snapshot below, Placement placed) {
    Map<String, String> texts = new HashMap<>();
    placed.content().files().forEach((path, file) -> texts.put(pathOf(placed, path), file.text()));
    List<String> roots = loaders(placed);
    roots.forEach(
        root -> texts.put(root, "import " + Code.quote(Workspace.importName(placed)) + ";"));
    try (Snapshot bare = below.with(texts)) {
      return bare.anchoring(roots, OPTIONS);
    }
  }

  /** The modules that Node's types declare, unless the closure has a package of such a name. */
  private static List<String> absentModules(
      Snapshot anchor, Placement node, Closure closure, Engine engine) {
    List<String> declared =
        engine.share(
            "modules " + node.content().hash(),
            () -> {
              try (Program program = anchor.program(loaders(node), OPTIONS)) {
                return program.ambientModules();
              }
            });
    List<String> present = closure.placements().stream().map(Workspace::importName).toList();
    return declared.stream()
        .filter(
            name ->
                !present.contains(name.split("/", 2)[0])
                    && !name.startsWith("@")
                    && !name.contains("*"))
        .toList();
  }

  private static List<String> loaders(Placement placed) {
    String stem = Workspace.ROOT + "keep-" + placed.content().hash();
    return List.of(stem + ".d.mts", stem + ".d.cts");
  }

  private static String pathOf(Placement placed, String path) {
    return Workspace.ROOT + placed.directory() + "/" + path;
  }
}
