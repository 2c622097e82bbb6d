package typequake.crawler.lock;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import typequake.crawler.ProjectSettings;
import typequake.crawler.Request;
import typequake.crawler.TestProject;
import typequake.crawler.cache.PackageStore;
import typequake.crawler.files.Companion;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Integrity;
import typequake.crawler.npm.Pin;
import typequake.crawler.npm.Spec;
import typequake.crawler.registry.Registry;
import typequake.crawler.resolve.Layout;
import typequake.crawler.resolve.Origin;
import typequake.crawler.resolve.Root;
import typequake.crawler.resolve.Tree;
import typequake.model.closure.FileSet;
import typequake.model.closure.TypedPackage;

/**
 * Replays a {@link CorpusLock}: the same closures, with no version chosen anew.
 *
 * @param shipped the packages that come with typequake, which no cache needs to have
 */
public record FrozenPackages(
    Registry registry, PackageStore store, IOSupplier<List<TypedPackage>> shipped) {

  List<Request> requests(String lockfile, JsonNode lock) throws IOException {
    int format = lock.path(CorpusLock.VERSION_FIELD).asInt();
    if (format < 1 || format > CorpusLock.VERSION) {
      throw new IOException(
          lockfile
              + (format > CorpusLock.VERSION
                  ? " was written by a newer typequake"
                  : " has no number under " + CorpusLock.VERSION_FIELD));
    }
    List<Request> requests = new ArrayList<>();
    JsonNode packages = lock.path("packages");
    Map<String, Integer> namesakes = new HashMap<>();
    for (JsonNode root : lock.path("roots")) {
      String name = root.path("name").asText();
      String version = root.path("version").asText();
      int number = namesakes.merge(name + "@" + version, 1, Integer::sum);
      String identity = identity(name, version, lockfile) + (number == 1 ? "" : " " + number);
      requests.add(
          new Request(name, version, identity, () -> load(root, identity, lockfile, packages)));
    }
    return requests;
  }

  private Root load(JsonNode root, String identity, String lockfile, JsonNode packages)
      throws IOException {
    if (root.has("failure")) {
      throw new IOException(root.path("failure").asText());
    }
    String home = root.path("directory").asText();
    if (!root.path("tree").has(home)) {
      throw new IOException("the lock is damaged: its tree lacks this package");
    }
    // The root must come first, also after a tool has sorted the file's keys.
    Map<String, String> hashes = new LinkedHashMap<>(Map.of(home, ""));
    hashes.putAll(Documents.stringsByName(root.path("tree")));
    int needed = hashes.size();
    hashes.putAll(Documents.stringsByName(root.path("nodeTypes")));

    Tree<Origin> tree = new Tree<>();
    for (Map.Entry<String, String> placed : hashes.entrySet()) {
      String directory = placed.getKey();
      if (!Tree.isDirectory(directory)) {
        throw new IOException("the lock is damaged: '" + directory + "' is no package's folder");
      }
      JsonNode entry = packages.path(placed.getValue());
      Optional<Pin> pin = pin(entry);
      TypedPackage content = content(placed.getValue(), entry, directory.equals(home));
      String own =
          directory.equals(home) ? identity : identity(content.name(), content.version(), lockfile);
      tree.put(
          directory,
          new Frozen(
              this, own, content, directory.equals(home) ? root : entry, pin, tree, directory));
    }
    Layout.Plan plan =
        new Layout.Plan(
            tree,
            needed,
            Documents.strings(root.path("gaps")),
            root.path("hasStandIn").asBoolean());
    return new Root(tree.at(home), root.path("requested").textValue(), settings(root), plan, null);
  }

  private static ProjectSettings settings(JsonNode root) {
    Stream<JsonNode> projects = root.path("projects").valueStream().filter(JsonNode::isObject);
    return ProjectSettings.of(
        root,
        Documents.strings(root.path("consumers")),
        projects.map(FrozenPackages::project).toList(),
        root.path("minimumCompiler").textValue());
  }

  private static TestProject project(JsonNode json) {
    ObjectNode options = Documents.JSON.createObjectNode();
    json.path("options").forEachEntry(options::set);
    return new TestProject(
        json.path("config").asText(), options, Documents.strings(json.path("files")));
  }

  private TypedPackage content(String hash, JsonNode entry, boolean isJudged) throws IOException {
    Optional<Pin> pin = pin(entry);
    Optional<TypedPackage> found = store.byHash(hash);
    String name = entry.path("name").asText() + "@" + entry.path("version").asText();
    if (found.isEmpty() && pin.isPresent()) {
      try {
        found = Optional.of(registry.locked(pin.get(), isJudged));
      } catch (IOException e) {
        throw new IOException(name + ": " + Reasons.of(e), e);
      }
      if (!found.get().hash().equals(hash)) {
        throw new IOException(name + " no longer has the files that were locked");
      }
    }
    if (found.isEmpty()) {
      found = shipped.get().stream().filter(each -> each.hash().equals(hash)).findFirst();
    }
    return found.orElseThrow(
        () -> new IOException(name + " was read from disk, and this cache has no copy of it"));
  }

  private static Optional<Pin> pin(JsonNode entry) throws IOException {
    if (!entry.path("registry").asBoolean()) {
      return Optional.empty();
    }
    return Optional.of(
        new Pin(
            Spec.of(entry.path("name").asText(), entry.path("version").asText()),
            Integrity.parse(entry.path("integrity").asText()).orElse(null)));
  }

  private static String identity(String name, String version, String lockfile) {
    return name + "@" + version + " in " + lockfile;
  }

  /** Its {@code root} is the part of the lock that names a library, scripts and a README. */
  private record Frozen(
      FrozenPackages frozen,
      String identity,
      TypedPackage content,
      JsonNode root,
      Optional<Pin> pin,
      Tree<Origin> tree,
      String directory)
      implements Origin {
    @Override
    public Optional<Origin> dependency(String name, @Nullable Origin placed) {
      return tree.find(directory, name).map(tree::at);
    }

    @Override
    public Optional<Origin> library(Spec wanted) throws IOException {
      JsonNode library = root.path("library");
      if (library.isMissingNode()) {
        return Optional.empty();
      }
      TypedPackage locked =
          frozen.registry.dispensable(
              () -> frozen.content(library.path("hash").asText(), library, true));
      return Optional.of(
          new Frozen(frozen, identity, locked, root, FrozenPackages.pin(library), tree, directory));
    }

    @Override
    public FileSet companion(Companion kind) throws IOException {
      Optional<Pin> pin = pin();
      if (pin.isPresent()) {
        return kind.inArchive(frozen.registry.archive(pin.get()));
      }
      String hash = root.path(kind == Companion.README ? "readme" : "scripts").asText();
      return hash.isEmpty()
          ? FileSet.NONE
          : FileSet.of(
              frozen
                  .store
                  .byHash(hash)
                  .orElseThrow(() -> new IOException("this cache has no copy"))
                  .files());
    }
  }
}
