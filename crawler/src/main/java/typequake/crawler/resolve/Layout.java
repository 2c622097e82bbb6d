package typequake.crawler.resolve;

import static java.util.Objects.requireNonNullElseGet;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Spec;
import typequake.model.Limits;
import typequake.model.PackageNames;
import typequake.model.closure.Closure;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/**
 * Lays out one package and what its types need as a tree without links. A dependency goes to the
 * top, or, where another version is in sight, inside the package that needs it.
 */
public final class Layout {
  /** A whole application has fewer packages than this, and few of them matter to types. */
  static final int MAX_PACKAGES = 2_000;

  private final NeedsReader reader;
  private final Supplier<Origin> pinnedNodeTypes;
  private final Tree<Origin> tree = new Tree<>();
  private final Deque<String> waiting = new ArrayDeque<>();
  private final NavigableSet<String> gaps = new TreeSet<>();
  private boolean hasStandIn;

  /**
   * A tree that is complete. The root comes first, and the Node types last.
   *
   * @param needed how many of its packages are there without the Node types
   * @param gaps why a dependency that is wanted is not there
   * @param hasStandIn whether another package or version took the place of a wanted one
   */
  public record Plan(Tree<Origin> tree, int needed, List<String> gaps, boolean hasStandIn) {
    public Closure closure(NeedsReader reader) throws IOException {
      List<Placement> all = new ArrayList<>();
      Tree<TypedPackage> contents = new Tree<>();
      tree.entries().forEach((at, origin) -> all.add(new Placement(at, origin.tracedContent())));
      all.subList(0, needed).forEach(each -> contents.put(each.directory(), each.content()));
      return new Closure(
          all.get(0),
          all.subList(1, needed),
          edges(contents, all.get(0).directory(), reader),
          all.subList(needed, all.size()));
    }
  }

  private Layout(NeedsReader reader, Supplier<Origin> pinnedNodeTypes) {
    this.reader = reader;
    this.pinnedNodeTypes = pinnedNodeTypes;
  }

  /**
   * Follows the imports of {@code root}.
   *
   * @param extra what its tsconfig.json and its tests need besides
   * @param pinnedNodeTypes for a package that has no {@code @types/node} of its own in reach
   */
  public static Plan of(
      Origin root, Needs extra, NeedsReader reader, Supplier<Origin> pinnedNodeTypes)
      throws IOException {
    return new Layout(reader, pinnedNodeTypes).plan(root, extra);
  }

  /** For a root whose dependencies are not crawled. */
  public static Plan alone(Origin root) {
    Tree<Origin> tree = new Tree<>();
    tree.put(Tree.directory("", PackageNames.importable(root.content().name())), root);
    return new Plan(tree, 1, List.of(), false);
  }

  private Plan plan(Origin root, Needs extra) throws IOException {
    String home = Tree.directory("", PackageNames.importable(root.content().name()));
    tree.put(home, root);
    supply(home, reader.ofTypes(root.content()).and(extra));
    supplyWaiting();
    int needed = tree.entries().size();
    List<String> missing = List.copyOf(gaps);
    boolean needsStandIn = hasStandIn;

    if (tree.find("", PackageNames.NODE_TYPES).isEmpty()) {
      Optional<Origin> own = lookUp(home, PackageNames.NODE_TYPES);
      place(home, PackageNames.NODE_TYPES, own.orElseGet(pinnedNodeTypes));
      // What the pinned types depend on needs no further package, so it need not be parsed.
      String directory = waiting.remove();
      supply(directory, reader.ofTypes(tree.at(directory).content()));
      if (own.isPresent()) {
        supplyWaiting();
      }
    }
    return new Plan(tree, needed, missing, needsStandIn);
  }

  /** Breadth first, so that nothing placed later can hide what a package was given. */
  private void supplyWaiting() throws IOException {
    for (String directory = waiting.poll(); directory != null; directory = waiting.poll()) {
      supply(directory, reader.ofTypes(tree.at(directory).content()));
    }
  }

  private void supply(String directory, Needs needs) throws IOException {
    for (String name : needs.names()) {
      if (name.equals("node") && needs.types().contains(name)) {
        if (!isItself(directory, name)) {
          place(directory, PackageNames.NODE_TYPES, nodeTypes(directory));
        }
      } else if (!isItself(directory, name)) {
        supplyLibrary(directory, name);
      } else if (!Tree.name(directory).equals(name)) {
        // Types that wrap their library's own import it by the name that leads back to them.
        tree.at(directory)
            .wanted(name)
            .ifPresent(range -> noteStandIn(name, Tree.name(directory), range));
      }
    }
  }

  private void supplyLibrary(String directory, String name) throws IOException {
    String twinName = PackageNames.twin(name);
    Optional<Origin> library = lookUp(directory, name);
    Optional<Origin> twin = lookUp(directory, twinName);
    if (twin.isEmpty() && library.isPresent() && !Typing.isTyped(library.get().content())) {
      try {
        twin =
            tree.at(directory).undeclaredTwin(library.get().content(), placed(directory, twinName));
      } catch (IOException e) {
        gaps.add(twinName + ": " + Reasons.of(e));
      }
    }
    twin = twin.filter(found -> Typing.hasTypeScript(found.content()));
    // Beside its twin, plain JavaScript changes nothing. Alone, it tells "untyped" from "absent".
    if (library.isPresent()
        && (twin.isEmpty()
            || Typing.hasTypeScript(library.get().content())
            || leavesTwinToUsers(directory, twinName))) {
      place(directory, name, library.get());
    }
    if (twin.isPresent()) {
      place(directory, twinName, twin.get());
    }
  }

  /** Then the users of the package that was asked for may have the library alone. */
  private boolean leavesTwinToUsers(String directory, String twinName) throws IOException {
    TypedPackage needer = tree.at(directory).content();
    return directory.equals(tree.entries().keySet().iterator().next())
        && !PackageNames.isTypes(needer.name())
        && !Manifest.of(needer).dependencies().containsKey(twinName);
  }

  private Origin nodeTypes(String directory) {
    Origin placed = placed(directory, PackageNames.NODE_TYPES);
    return lookUp(directory, PackageNames.NODE_TYPES)
        .orElseGet(() -> requireNonNullElseGet(placed, pinnedNodeTypes));
  }

  private Optional<Origin> lookUp(String directory, String name) {
    try {
      Origin needer = tree.at(directory);
      Optional<Origin> found = needer.dependency(name, placed(directory, name));
      if (found.isPresent()) {
        String version = found.get().content().version();
        needer
            .wanted(name)
            .filter(range -> !Spec.unaliased(name, range).acceptsVersion(version))
            .ifPresent(range -> noteStandIn(name, version, range));
      }
      return found;
    } catch (IOException e) {
      gaps.add(name + ": " + Reasons.of(e));
      return Optional.empty();
    }
  }

  private void noteStandIn(String name, String given, String wanted) {
    gaps.add(name + ": " + given + " stands in for " + wanted);
    hasStandIn = true;
  }

  private @Nullable Origin placed(String directory, String name) {
    return tree.find(directory, name).map(tree::at).orElse(null);
  }

  private void place(String needer, String name, Origin origin) throws IOException {
    Origin placed = placed(needer, name);
    if (placed != null && placed.content().equals(origin.content())) {
      return;
    }
    if (timesAbove(needer, origin) > 1) {
      // Two versions that need each other in turn would nest for ever, where npm makes a link.
      gaps.add(name + ": its versions depend on each other in a cycle");
      return;
    }
    if (tree.entries().size() >= MAX_PACKAGES) {
      throw new Limits.Exceeded(
          "its types need more than the limit of " + MAX_PACKAGES + " packages");
    }
    String directory = Tree.directory(placed == null ? "" : needer, name);
    tree.put(directory, origin);
    waiting.add(directory);
  }

  private int timesAbove(String directory, Origin origin) {
    int times = 0;
    for (String at = directory; !at.isEmpty(); at = Tree.parent(at)) {
      times += tree.at(at).identity().equals(origin.identity()) ? 1 : 0;
    }
    return times;
  }

  private static boolean isItself(String directory, String name) {
    String own = Tree.name(directory);
    return own.equals(name) || own.equals(PackageNames.twin(name));
  }

  /** Read off the finished tree, so that they say what the compiler will find. */
  private static List<Closure.Edge> edges(Tree<TypedPackage> tree, String home, NeedsReader reader)
      throws IOException {
    Set<Closure.Edge> edges = new LinkedHashSet<>();
    Set<String> seen = new HashSet<>(Set.of(home));
    Deque<String> open = new ArrayDeque<>(seen);
    for (String from = open.poll(); from != null; from = open.poll()) {
      TypedPackage needer = tree.at(from);
      for (String name : reader.ofTypes(needer).names()) {
        for (String candidate : List.of(name, PackageNames.twin(name))) {
          Optional<String> to =
              isItself(from, name) ? Optional.empty() : tree.find(from, candidate);
          if (to.isPresent()) {
            edges.add(new Closure.Edge(needer, tree.at(to.get())));
            to.filter(seen::add).ifPresent(open::add);
          }
        }
      }
    }
    return List.copyOf(edges);
  }
}
