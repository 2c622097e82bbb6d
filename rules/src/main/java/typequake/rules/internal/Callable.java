package typequake.rules.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;

/** The call or the construct signatures of a use. */
public record Callable(Use use, List<Signature> signatures) {
  /** Each that consumers receive, as the package declares it and not as an instance repeats it. */
  public static List<Callable> received(Surface surface) {
    return all(surface, each -> !each.use.isInsideInstance() && each.use.isReceived());
  }

  /** Each wanted callable once. Those of instances count, unless one instance lies in another. */
  public static List<Callable> all(Surface surface, Predicate<Callable> wanted) {
    Set<List<Object>> seen = new HashSet<>();
    return surface.share(Callable.class, () -> find(surface)).stream()
        .filter(wanted)
        .filter(each -> seen.add(List.of(each.use.type(), each.signatures.get(0).sort())))
        .toList();
  }

  private static List<Callable> find(Surface surface) {
    List<Callable> callables = new ArrayList<>();
    surface.<Callable>judgeUses(
        callables::add,
        (use, found) -> {
          boolean isSide =
              use.step() instanceof Step.Part && use.holder().type().is(TypeFlag.INTERSECTION);
          if ((!use.isInsideInstance() || !use.holder().isInsideInstance())
              && !isSide
              && Types.isObject(use.type())
              && isOwn(surface, use.type())) {
            for (Signature.Sort sort : Signature.Sort.values()) {
              List<Signature> signatures = Signatures.usable(use.type(), sort);
              if (!signatures.isEmpty()) {
                found.accept(new Callable(use, signatures));
              }
            }
          }
        });
    return callables;
  }

  public boolean isOverloaded() {
    return signatures.size() >= 2;
  }

  /** Where its type is written. */
  public Node site() {
    return use.place();
  }

  /** The first signature if all are written together, and else the type that joins them. */
  public Node place(Unit unit) {
    List<Node> own =
        signatures.stream()
            .map(Signature::declaration)
            .filter(node -> node != null && unit.judges(node))
            .toList();
    boolean areTogether =
        own.size() == signatures.size() && own.stream().map(Node::parent).distinct().count() == 1;
    return areTogether ? own.get(0) : site();
  }

  /** A candidate that stands for all the signatures, and points at the one that it means. */
  public Candidate candidate(Unit unit, Signature meant, String message) {
    Node place = place(unit);
    Node own = requireNonNullElse(meant.declaration(), place);
    return new Candidate(place, message)
        .through(use)
        .pointingAt(Objects.equals(own.parent(), place.parent()) ? own : place);
  }

  private static boolean isOwn(Surface surface, Type type) {
    Symbol symbol = type.symbol();
    return type.is(TypeFlag.INTERSECTION)
        || (symbol != null && surface.unit().judges(symbol) && !type.isAppliedReference());
  }
}
