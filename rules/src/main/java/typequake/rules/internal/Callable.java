package typequake.rules.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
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
  /** Each callable once, as the package declares it and not as an instance repeats it. */
  public static List<Callable> all(Surface surface, Predicate<Use> wanted) {
    return withInstances(surface, use -> !use.isInsideInstance() && wanted.test(use));
  }

  /** Those of instances too, unless an instance lies inside another. */
  public static List<Callable> withInstances(Surface surface, Predicate<Use> wanted) {
    Set<List<Object>> seen = new HashSet<>();
    return surface.share(Callable.class, () -> find(surface)).stream()
        .filter(
            each ->
                wanted.test(each.use)
                    && seen.add(List.of(each.use.type(), each.signatures.get(0).sort())))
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

  /** Judges each of them in waves. */
  public static void judge(
      Surface surface,
      List<Callable> callables,
      Consumer<Candidate> report,
      BiConsumer<Callable, Consumer<Candidate>> judge) {
    surface.judge(callables, each -> each.use.place(), report, judge);
  }

  /** The signature where all are written together; else the type that joins them. */
  public Node placeOf(Signature signature, Unit unit) {
    List<Node> own =
        signatures.stream()
            .map(Signature::declaration)
            .filter(node -> node != null && unit.judges(node))
            .toList();
    boolean areTogether =
        own.size() == signatures.size() && own.stream().map(Node::parent).distinct().count() == 1;
    return areTogether ? requireNonNull(signature.declaration()) : use.place();
  }

  public Node place(Unit unit) {
    return placeOf(signatures.get(0), unit);
  }

  private static boolean isOwn(Surface surface, Type type) {
    Symbol symbol = type.symbol();
    return type.is(TypeFlag.INTERSECTION)
        || (symbol != null && surface.unit().judges(symbol) && !type.isAppliedReference());
  }
}
