package typequake.analyzer.surface;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Unit;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;

/** All that consumers can reach in one unit of a package. */
public final class Surface {
  private final Unit unit;
  private final Places places;
  private final Names names;
  private final Walker walker;
  private final Map<Type, Use> nearest = new HashMap<>();
  private final Map<Node, List<Use>> byPlace = new HashMap<>();
  private final Set<Type> handedOut = new HashSet<>();
  private int indexed;

  /** The other entries give names to what this unit only augments. */
  public Surface(Unit unit, List<Entry> otherEntries) {
    this.unit = unit;
    places = new Places(unit);
    names = new Names(unit, otherEntries);
    walker = new Walker(unit, places, names);
    walker.walkRoots();
    index();
  }

  public Unit unit() {
    return unit;
  }

  public Checker checker() {
    return unit.program().checker();
  }

  public Names names() {
    return names;
  }

  public List<Use> uses() {
    return Collections.unmodifiableList(walker.uses());
  }

  public List<Node> nodes(Kind kind) {
    return places.nodes(kind);
  }

  /** The shortest way to a type, if a consumer has any. */
  public @Nullable Use nearest(Type type) {
    return nearest.get(type);
  }

  /**
   * Whether the use has its position only if consumers implement a type that the package also hands
   * out. They will sooner pass the package's own value back.
   */
  public boolean assumesImplementation(Use use) {
    return use.route()
        .anyMatch(
            each ->
                each.isInput()
                    && each.step() instanceof Step.Property property
                    && property.symbol().is(SymbolFlag.METHOD)
                    && handedOut.contains(each.holder().type().target()));
  }

  /** Whether the use's type is both supplied and received. */
  public boolean travelsBothWays(Use use) {
    return (use.position() != Position.OUTPUT && handedOut.contains(use.type()))
        || usesAt(use.place()).stream()
                .map(Use::position)
                .filter(position -> position != Position.FREE)
                .distinct()
                .count()
            == 2;
  }

  /** The uses of the type that is written at this node. */
  public List<Use> usesAt(Node node) {
    return byPlace.getOrDefault(node, List.of());
  }

  /** The use of the innermost type around the node that consumers can reach. */
  public @Nullable Use around(Node node) {
    return node.outwards()
        .flatMap(each -> usesAt(each).stream().filter(use -> !use.isInsideInstance()))
        .findFirst()
        .orElse(null);
  }

  /** The uses that show what is written at the node: the innermost ones, and those by default. */
  public List<Use> showing(Node node) {
    Use innermost = around(node);
    if (innermost == null) {
      return List.of();
    }
    Stream<Use> byDefault =
        node.ancestors()
            .flatMap(each -> usesAt(each).stream())
            .filter(use -> use.route().anyMatch(outer -> outer.step() instanceof Step.Defaults));
    return Stream.concat(usesAt(innermost.place()).stream(), byDefault).distinct().toList();
  }

  /** Adds what a generic use becomes with the defaults of its type parameters. */
  public void addDefaults(Use generic, Type filled) {
    walker.walkDefaults(generic, filled);
    index();
  }

  public static List<Type> parametersOf(Symbol namedType) {
    return Walker.parametersOf(namedType);
  }

  private void index() {
    for (; indexed < walker.uses().size(); indexed++) {
      Use use = walker.uses().get(indexed);
      // The way to a part gives the whole, which is no name for the part.
      if (!(use.step() instanceof Step.Part)) {
        nearest.putIfAbsent(use.type(), use);
      }
      if (use.position() == Position.OUTPUT) {
        handedOut.add(use.type().target());
      }
      byPlace.computeIfAbsent(use.place(), key -> new ArrayList<>()).add(use);
    }
  }
}
