package typequake.analyzer.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;

/** The call or the construct signatures of a use. */
record Callable(Use use, List<Signature> signatures) {
  /** Each callable once, as the package declares it and not as an instance repeats it. */
  static List<Callable> all(Surface surface, Predicate<Use> wanted) {
    return withInstances(surface, use -> !use.isInsideInstance() && wanted.test(use));
  }

  static List<Callable> withInstances(Surface surface, Predicate<Use> wanted) {
    List<Callable> callables = new ArrayList<>();
    Set<Type> seen = new HashSet<>();
    for (Use use : surface.uses()) {
      boolean isSide =
          use.step() instanceof Step.Part && use.holder().type().is(TypeFlag.INTERSECTION);
      if (wanted.test(use)
          && Types.isObject(use.type())
          && !isSide
          && isOwn(surface, use.type())
          && seen.add(use.type())) {
        for (Signature.Sort sort : Signature.Sort.values()) {
          List<Signature> signatures = Signatures.usable(use.type(), sort);
          if (!signatures.isEmpty()) {
            callables.add(new Callable(use, signatures));
          }
        }
      }
    }
    return callables;
  }

  /** The signature where all are written together; else the type that joins them. */
  Node placeOf(Signature signature, Unit unit) {
    List<Node> own =
        signatures.stream()
            .map(Signature::declaration)
            .filter(node -> node != null && unit.judges(node))
            .toList();
    boolean areTogether =
        own.size() == signatures.size() && own.stream().map(Node::parent).distinct().count() == 1;
    return areTogether ? requireNonNull(signature.declaration()) : use.place();
  }

  Node place(Unit unit) {
    return placeOf(signatures.get(0), unit);
  }

  private static boolean isOwn(Surface surface, Type type) {
    Symbol symbol = type.symbol();
    return type.is(TypeFlag.INTERSECTION)
        || (symbol != null && surface.unit().judges(symbol) && !type.isAppliedReference());
  }
}
