package typequake.compare.release;

import static typequake.compare.release.ChangedDeclarations.readAlike;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Types;
import typequake.compare.TypeText;
import typequake.compiler.Type;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Side;

/** The type parameters of one declaration in both releases. */
record TypeParameters(PairedWalk walk, List<Type> before, List<Type> after) {
  /** Users give the arguments, so constraints are inputs. Defaults go as the declaration does. */
  void follow(UsePosition spot, Suspect whole, StepResult out) {
    for (int at = 0; at < Math.min(before.size(), after.size()); at++) {
      Type old = Shapes.boundOf(before.get(at));
      Type next = Shapes.boundOf(after.get(at));
      follow(old, next, spot.coveredBy(whole, true), out);
      if (!Shapes.modifiersOf(before.get(at)).equals(Shapes.modifiersOf(after.get(at)))
          || (old != null
              && next == null
              && Shapes.anyPart(old, Types::isFunction, named -> !named.isOfLibrary()))) {
        // These decide what is inferred, or what a callback's parameters are taken to be.
        out.report(whole.needingProof());
      }
      follow(
          before.get(at).defaultType(),
          after.get(at).defaultType(),
          spot.coveredBy(whole, spot.isInput),
          out);
    }
  }

  String words() {
    List<Node> old = nodesOf(before);
    List<Node> next = nodesOf(after);
    boolean hasChangedBound =
        old.size() == next.size()
            && readAlike(boundsOf(old), boundsOf(next))
            && ChangedDeclarations.namedIn(boundsOf(old), walk.exports.before.checker())
                .anyMatch(symbol -> walk.drift.touches(symbol, Side.BEFORE));
    return hasChangedBound || readAlike(old, next)
        ? "has a type parameter whose constraint or default names a changed type"
        : "changed its type parameters from " + listed(old) + " to " + listed(next);
  }

  private static String listed(List<Node> parameters) {
    return parameters.isEmpty()
        ? "none"
        : parameters.stream().map(TypeText::flat).collect(Collectors.joining(", ", "`<", ">`"));
  }

  private static List<Node> boundsOf(List<Node> parameters) {
    return parameters.stream()
        .flatMap(each -> Stream.ofNullable(each.child(Slot.CONSTRAINT)))
        .toList();
  }

  private static List<Node> nodesOf(List<Type> parameters) {
    return parameters.stream()
        .flatMap(parameter -> Stream.ofNullable(parameter.symbol()))
        .flatMap(symbol -> Stream.ofNullable(symbol.declaration()))
        .toList();
  }

  private void follow(@Nullable Type old, @Nullable Type next, UsePosition spot, StepResult out) {
    if (old != null && next != null) {
      walk.meet(old, next, spot, out);
    }
  }
}
