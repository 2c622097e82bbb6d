package typequake.analyzer.surface;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;

/** The uses that a walk has found, each once. */
final class Visits {
  private record Visit(Type type, Position position, Node place) {}

  private record Meeting(Type type, Position position) {}

  private final Checker checker;
  private final List<Use> uses = new ArrayList<>();

  private final Set<Visit> visited = new HashSet<>();

  private final Set<Meeting> met = new HashSet<>();
  private final Set<Meeting> metWhole = new HashSet<>();

  private final Map<List<Object>, List<Type>> composed = new HashMap<>();

  private final Map<Node, Set<Position>> reachedPlaces = new HashMap<>();

  Visits(Checker checker) {
    this.checker = checker;
  }

  List<Use> uses() {
    return uses;
  }

  boolean hasReached(Node place) {
    return reachedPlaces.containsKey(place);
  }

  boolean hasReached(Node place, Position position) {
    return reachedPlaces.getOrDefault(place, Set.of()).contains(position);
  }

  boolean has(Type type, Position position, Node place) {
    return visited.contains(new Visit(type, position, place));
  }

  /** Whether the type was met on its own, and not only as a part of another. */
  boolean hasMetWhole(Type type, Position position) {
    return metWhole.contains(new Meeting(type, position));
  }

  void add(Use use) {
    // A type that no syntax spells out has no place of its own, so the first way to it stands for
    // all.
    boolean isUnwritten = use.isInsideInstance() && use.place().equals(use.holder().place());
    if ((!met.add(new Meeting(use.type(), use.position())) && isUnwritten)
        || repeatsDeclared(use)) {
      return;
    }
    if (visited.add(new Visit(use.type(), use.position(), use.place()))) {
      uses.add(use);
      if (!(use.step() instanceof Step.Part)) {
        metWhole.add(new Meeting(use.type(), use.position()));
      }
      if (reachedPlaces
          .computeIfAbsent(use.place(), key -> EnumSet.noneOf(Position.class))
          .add(use.position())) {
        use.markAsNewPlace();
      }
    }
  }

  /** A probe has types of its own, also for the parts that no default changed. */
  private boolean repeatsDeclared(Use use) {
    Type type = use.type();
    if (!type.isMapped() && !type.is(TypeFlag.INTERSECTION)) {
      return false;
    }
    List<Type> alike =
        composed.computeIfAbsent(
            List.of(
                use.position(),
                type.sides().stream()
                    .map(Type::symbol)
                    .filter(Objects::nonNull)
                    .map(Symbol::identity)
                    .toList()),
            key -> new ArrayList<>());
    if (type.checker().equals(checker)) {
      alike.add(type);
      return false;
    }
    return alike.stream()
        .anyMatch(
            declared -> declared.fullText().equals(type.fullText()) && !Types.isOpen(declared));
  }
}
