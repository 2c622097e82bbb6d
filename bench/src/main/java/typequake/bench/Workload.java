package typequake.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.compiler.EnginePool;
import typequake.compiler.syntax.SourceFile;
import typequake.crawler.CrawlSettings;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.ImportReader;
import typequake.crawler.Request;
import typequake.crawler.Sources;
import typequake.model.closure.Closure;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;
import typequake.runner.Shard;

/**
 * The packages of a project as a scan loads them, so that its peers check the same files.
 *
 * @param total how many the project has, of which {@code packages} may be a part
 */
record Workload(Path project, List<Item> packages, int total) {
  static final Duration LIMIT = Duration.ofMinutes(2);

  /**
   * One package.
   *
   * @param source where it was read, and {@code folder} where the loops find it
   * @param entries its public entry points, from its root
   * @param types the packages that the scan loads with no import, such as Node's types
   * @param project the folder whose {@code node_modules} holds those
   */
  record Item(
      String name,
      Path source,
      Path folder,
      List<String> entries,
      CompilerOptions settings,
      List<String> types,
      Path project) {}

  /** Takes every {@code stride}th package. */
  static Workload of(Lab lab, Path project, int stride) throws IOException {
    return of(lab, project, Sources.ofInstalled(project), Shard.WHOLE, stride);
  }

  /**
   * A checkout has no {@code node_modules}, so each package is laid out in a project of its own.
   */
  static Workload ofCheckout(Lab lab, Path checkout, Shard shard, int stride) throws IOException {
    return of(lab, checkout, Sources.ofCheckout(checkout.toString()), shard, stride);
  }

  /** One of its packages. */
  Workload only(Item item) {
    return new Workload(project, List.of(item), 1);
  }

  private static Workload of(Lab lab, Path project, Sources sources, Shard shard, int stride)
      throws IOException {
    CrawlSettings settings =
        new CrawlSettings(
            lab.newFolder(), lab.nodeTypes(), null, true, Map.of(), project, "bench", LIMIT, null);
    try (EnginePool pool = new EnginePool(lab.engine(), lab.jobs());
        Crawler crawler = new Crawler(settings, (path, text) -> imports(pool, path, text))) {
      List<Request> requests = crawler.requests(sources).stream().filter(shard::holds).toList();
      List<Item> packages = new ArrayList<>();
      for (int at = 0; at < requests.size(); at += stride) {
        if (!(crawler.crawl(requests.get(at)) instanceof Crawled.Found found)) {
          throw new IOException(requests.get(at).name() + " cannot be read");
        }
        Path copy = sources.definitelyTyped() == null ? null : lab.newFolder();
        packages.add(
            pool.with(LIMIT, engine -> Uncheck.get(() -> load(found, project, copy, engine))));
      }
      return new Workload(project, packages, requests.size());
    }
  }

  /** For the name of a row whose loop ran only a part of the project. */
  String basis() {
    return packages.size() == total ? "" : " (scaled up from " + packages.size() + " of them)";
  }

  /** Takes a folder to lay the package out in, unless it stays in its project. */
  private static Item load(Crawled.Found found, Path project, @Nullable Path copy, Engine engine)
      throws IOException {
    ObjectNode options = CompilerOptions.standard().json();
    if (found.settings().lib() != null) {
      found.settings().lib().forEach(options.putArray("lib")::add);
    }
    CompilerOptions settings = new CompilerOptions(options);
    try (LoadedPackage loaded = LoadedPackage.load(found.closure(), settings, engine)) {
      Workspace workspace = loaded.workspace();
      Path folder = found.origin().folder().orElseThrow();
      return new Item(
          workspace.root().name(),
          folder,
          copy == null ? folder : layOut(workspace.closure(), copy),
          loaded.entries().stream().map(Entry::file).map(workspace::relative).toList(),
          settings,
          loaded.usesNodeTypes() ? List.of("node") : List.of(),
          copy == null ? project : copy);
    }
  }

  /** Gives the folder of its root. */
  private static Path layOut(Closure closure, Path project) throws IOException {
    for (Placement placed : closure.placements()) {
      for (Map.Entry<String, PackageFile> file : placed.content().files().entrySet()) {
        Path target = project.resolve(placed.directory()).resolve(file.getKey());
        Files.createDirectories(target.getParent());
        Files.writeString(target, file.getValue().hasText() ? file.getValue().text() : "");
      }
    }
    return project.resolve(closure.root().directory());
  }

  private static ImportReader.Imports imports(EnginePool pool, String path, String text) {
    SourceFile file = pool.with(LIMIT, engine -> engine.parse(path, text));
    return new ImportReader.Imports(
        file.moduleSpecifiers(), file.typeReferences(), file.pathReferences());
  }
}
