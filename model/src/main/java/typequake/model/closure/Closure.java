package typequake.model.closure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A package with the dependencies that its types need, laid out as one {@code node_modules} tree
 * without links. This is all that the compiler sees.
 *
 * @param root the package itself, directly under {@code node_modules}
 * @param edges who needs whom, through the whole closure
 * @param nodeTypes {@code @types/node} and its own dependencies, placed so that they fit this tree;
 *     empty where the tree has them at its top already
 */
public record Closure(
    Placement root,
    List<Placement> dependencies,
    List<Edge> edges,
    List<Placement> nodeTypes,
    Companions companions) {

  /** The types of {@code from} need {@code to}. */
  public record Edge(TypedPackage from, TypedPackage to) {}

  public Closure {
    dependencies = List.copyOf(dependencies);
    edges = List.copyOf(edges);
    nodeTypes = List.copyOf(nodeTypes);
  }

  /** The types alone. */
  public Closure(
      Placement root, List<Placement> dependencies, List<Edge> edges, List<Placement> nodeTypes) {
    this(root, dependencies, edges, nodeTypes, Companions.NONE);
  }

  public Closure with(Companions others) {
    return new Closure(root, dependencies, edges, nodeTypes, others);
  }

  /** The root, then the dependencies. */
  public List<Placement> placements() {
    return Stream.concat(Stream.of(root), dependencies.stream()).toList();
  }

  /** The closure for a package that uses Node's modules or globals without asking for them. */
  public Closure withNodeTypes() {
    List<Placement> all = Stream.concat(dependencies.stream(), nodeTypes.stream()).toList();
    return new Closure(root, all, edges, List.of(), companions);
  }

  /** Covers every placed file. The Node types count only after {@link #withNodeTypes}. */
  public String hash() {
    List<String> parts = new ArrayList<>(List.of(root.directory()));
    placements().stream()
        .sorted(Comparator.comparing(Placement::directory))
        .forEach(placed -> Collections.addAll(parts, placed.directory(), placed.content().hash()));
    return Hashes.of(parts);
  }
}
