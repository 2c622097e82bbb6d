package typequake.compare.release;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Types;
import typequake.compiler.Type;
import typequake.compiler.syntax.Node;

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
    return ChangedDeclarations.readAlike(nodesOf(before), nodesOf(after))
        ? "has a type parameter whose constraint or default names a changed type"
        : "has other type parameters";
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
