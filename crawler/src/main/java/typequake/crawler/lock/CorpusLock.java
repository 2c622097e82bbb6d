package typequake.crawler.lock;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import typequake.crawler.Crawled;
import typequake.crawler.cache.PackageStore;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Pin;
import typequake.crawler.npm.Spec;
import typequake.crawler.resolve.CompanionFinder;
import typequake.crawler.resolve.Origin;
import typequake.model.Texts;
import typequake.model.closure.FileSet;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** Writes down a crawl: every closure as it was laid out. Any registry can serve it again. */
public final class CorpusLock {
  static final String VERSION_FIELD = "typequakeLock";

  /** Version 2 adds {@code projects} and {@code minimumCompiler} to a root. */
  static final int VERSION = 2;

  private final PackageStore store;
  private final SortedMap<String, JsonNode> packages = new TreeMap<>();

  private CorpusLock(PackageStore store) {
    this.store = store;
  }

  /** False for a file of another kind, such as a package-lock.json. */
  public static boolean mayReplace(Path file) {
    try {
      return !Files.exists(file)
          || (Files.isRegularFile(file)
              && (Files.size(file) == 0 || Texts.read(file).contains('"' + VERSION_FIELD + '"')));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Packages from disk are copied into the cache, the only place where a replay can find them. */
  public static void write(Path file, List<Crawled> corpus, PackageStore store) throws IOException {
    CorpusLock lock = new CorpusLock(store);
    ObjectNode json = Documents.JSON.createObjectNode().put(VERSION_FIELD, 1);
    ArrayNode roots = json.putArray("roots");
    for (Crawled crawled : corpus) {
      lock.describe(crawled, roots.addObject());
    }
    // A lock that needs nothing newer stays readable for the first release.
    if (roots.valueStream().anyMatch(root -> root.has("projects") || root.has("minimumCompiler"))) {
      json.put(VERSION_FIELD, VERSION);
    }
    json.putObject("packages").setAll(lock.packages);

    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
    Path draft = Path.of(file + "." + UUID.randomUUID());
    try {
      Files.writeString(draft, Documents.JSON.writer(layout).writeValueAsString(json) + "\n");
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private void describe(Crawled crawled, ObjectNode root) throws IOException {
    root.put("name", crawled.name()).put("version", crawled.version());
    if (crawled instanceof Crawled.Failed failed) {
      root.put("failure", failed.reason());
    } else if (crawled instanceof Crawled.Found found) {
      root.put("requested", found.requested());
      root.setAll(Documents.JSON.<ObjectNode>valueToTree(found.settings()));
      found.gaps().stream()
          .filter(gap -> !CompanionFinder.mayPass(gap))
          .forEach(root.putArray("gaps")::add);
      root.put("hasStandIn", found.hasStandIn());
      root.properties().removeIf(member -> saysNothing(member.getKey(), member.getValue()));
      root.put("directory", found.closure().root().directory());
      describe(found.closure().placements(), found, root.putObject("tree"));
      describe(found.closure().nodeTypes(), found, root.putObject("nodeTypes"));
      describeCompanions(found, root);
    }
  }

  /**
   * Earlier releases pass over these fields. A registry's tarball has its files, and needs no copy.
   */
  private void describeCompanions(Crawled.Found found, ObjectNode root) throws IOException {
    Origin library = found.library();
    if (library != null) {
      root.set("library", describe(library).put("hash", library.content().hash()));
    }
    Origin owner = library == null ? found.origin() : library;
    if (owner.pin().isEmpty() && !Manifest.of(owner.content()).isPrivate()) {
      copy(found.closure().companions().scripts(), "scripts", root);
      copy(found.closure().companions().readme(), "readme", root);
    }
  }

  private void copy(FileSet set, String field, ObjectNode root) {
    Map<String, PackageFile> files = new HashMap<>();
    set.reader().get().forEach((path, text) -> files.put(path, PackageFile.of(text.get())));
    if (!files.isEmpty()) {
      root.put(field, store.put(new TypedPackage(field, Manifest.NO_VERSION, files)).hash());
    }
  }

  private void describe(List<Placement> placements, Crawled.Found found, ObjectNode tree) {
    for (Placement placed : placements) {
      Origin origin = requireNonNull(found.origins().get(placed.directory()));
      tree.put(placed.directory(), placed.content().hash());
      if (origin.pin().isPresent() || !packages.containsKey(placed.content().hash())) {
        packages.put(placed.content().hash(), describe(origin));
      }
    }
  }

  private ObjectNode describe(Origin origin) {
    TypedPackage content = store.put(origin.content());
    ObjectNode entry = Documents.JSON.createObjectNode();
    Optional<Pin> pin = origin.pin();
    Spec spec = pin.map(Pin::exact).orElse(new Spec(content.name(), content.version()));
    entry.put("name", spec.name()).put("version", spec.wanted()).put("registry", pin.isPresent());
    pin.map(Pin::integrity).ifPresent(integrity -> entry.put("integrity", integrity.toString()));
    return entry;
  }

  /** An empty {@code lib} does say something: that no library is loaded. */
  private static boolean saysNothing(String field, JsonNode value) {
    return value.isNull()
        || value.equals(BooleanNode.FALSE)
        || (value.isArray() && value.isEmpty() && !field.equals("lib"));
  }
}
