package typequake.crawler.lock;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Request;
import typequake.crawler.files.Companion;
import typequake.crawler.npm.Pin;
import typequake.crawler.npm.Spec;
import typequake.crawler.registry.Registry;
import typequake.crawler.resolve.Origin;
import typequake.crawler.resolve.Root;
import typequake.model.PackageNames;
import typequake.model.closure.FileSet;
import typequake.model.closure.TypedPackage;

/** The packages of a lockfile, whose dependencies are exactly those that it locks. */
record LockedPackages(Path lockfile, LockGraph graph, LockedPatches patches, Registry registry) {

  List<Request> requests() {
    List<Request> requests = new ArrayList<>();
    for (Map.Entry<String, LockGraph.Node> each : graph.nodes().entrySet()) {
      LockGraph.Node node = each.getValue();
      Spec spec = node.pin().exact();
      if (node.fitsPlatform()) {
        requests.add(
            new Request(spec.name(), spec.wanted(), identity(node), () -> root(each.getKey())));
      }
    }
    return requests;
  }

  private Root root(String key) throws IOException {
    Origin library = load(key);
    return Root.typed(
        library, () -> library.dependency(PackageNames.twin(library.content().name()), null));
  }

  /** Copies of one version count once, also where their peers differ. */
  private String identity(LockGraph.Node node) {
    return node.pin().exact() + " " + requireNonNullElse(node.source(), "") + " in " + lockfile;
  }

  private Origin load(String key) throws IOException {
    LockGraph.Node node = requireNonNull(graph.nodes().get(key));
    patches.check(node.pin().exact());
    String owner = node.bundledIn();
    if (owner != null && graph.nodes().containsKey(owner)) {
      Pin bundler = graph.nodes().get(owner).pin();
      String directory = key.substring(owner.length() + 1);
      TypedPackage content =
          registry
              .bundled(bundler, directory, node.pin().exact().name())
              .orElseThrow(() -> new IOException(bundler.exact() + " does not bundle it"));
      return new Locked(
          this,
          node,
          content,
          kind -> kind.inFolder(registry.bundledFolder(bundler, directory), content));
    }
    if (node.source() != null) {
      throw new IOException(Spec.notFromRegistry(node.source()));
    }
    // Each package of a lockfile is also asked for on its own.
    return new Locked(
        this,
        node,
        registry.locked(node.pin(), true),
        kind -> kind.inArchive(registry.archive(node.pin())));
  }

  private record Locked(
      LockedPackages lock,
      LockGraph.Node node,
      TypedPackage content,
      IOFunction<Companion, FileSet> companions)
      implements Origin {

    @Override
    public String identity() {
      return lock.identity(node);
    }

    @Override
    public Optional<Origin> dependency(String name, @Nullable Origin placed) throws IOException {
      String key = node.dependencies().get(name);
      if (key == null && placed != null) {
        // Yarn locks no edge for a peer, which is whatever the dependent has.
        return Optional.of(placed);
      }
      String found = key == null ? lock.graph.hoisted().getOrDefault(name, "") : key;
      return lock.graph.nodes().containsKey(found)
          ? Optional.of(lock.load(found))
          : Optional.empty();
    }

    @Override
    public FileSet companion(Companion kind) throws IOException {
      return companions.apply(kind);
    }

    @Override
    public Optional<Origin> library(Spec wanted) throws IOException {
      return lock.registry.dispensable(() -> dependency(wanted.name(), null));
    }

    @Override
    public Optional<Pin> pin() {
      return node.bundledIn() == null ? Optional.of(node.pin()) : Optional.empty();
    }
  }
}
