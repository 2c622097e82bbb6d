package typequake.compare.release;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.surface.Signatures;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** One signature that users implement: they get its parameters, and give its result. */
record Callback(
    PairedWalk walk, Signature before, Signature after, UsePosition spot, Suspect whole) {
  void compare(StepResult out) {
    int count = Call.sharedPositions(before, after);
    for (int at = 0; at < count; at++) {
      int position = at;
      String name = nameAt(before, at);
      walk.meet(
          Signatures.argument(before, at),
          Signatures.argument(after, at),
          spot.output(
              "(" + name + ")",
              "parameter `" + name + "`",
              (use, onward) -> spot.give(use, () -> literal(use, position, onward))),
          out);
    }
    if (before.hasRest() && after.hasRest() && restOf(before).is(TypeFlag.DEFERRED)) {
      // Only its instances show how many parameters it has.
      walk.meet(restOf(before), restOf(after), spot.coveredBy(whole.needingProof(), false), out);
    }
    if (Call.takesMore(before, after)) {
      Suspect lost =
          spot.change(() -> "no longer gets parameter `" + nameAt(before, count) + "`")
              .asGuess()
              .trying(spot.testing(use -> literal(use, count, name -> "")));
      out.report(lost);
    }
    Symbol self = before.thisParameter();
    Symbol nextSelf = after.thisParameter();
    if (self != null && nextSelf != null) {
      walk.meet(self.type(), nextSelf.type(), usingThis(), out);
    } else if (self != null && !self.type().is(TypeFlag.VOID)) {
      UsePosition place = usingThis();
      out.reportSubtle(
          place
              .change("is gone")
              .trying(
                  place.reading(
                      (use, value) -> use.test(use.expect(value, use.type(self.type())), ""))));
    }
    Signature.Guard guard = before.guard();
    Signature.Guard nextGuard = after.guard();
    if (guard != null && nextGuard != null) {
      walk.meet(guard.type(), nextGuard.type(), spot.coveredBy(whole, true), out);
    } else if (before.result().is(TypeFlag.VOID)
        && !after.result().is(TypeFlag.VOID | TypeFlag.TOP)) {
      Suspect suspect =
          spot.change(
              () -> "has to give " + TypePair.quoted(after.result()) + ", and could give anything");
      Stream.of("() => 1", "() => \"text\"", "() => {}")
          .forEach(function -> suspect.trying(spot.testing(use -> function)));
      out.reportSubtle(suspect);
    } else if (after.result().is(TypeFlag.VOID)
        && spot.inference.drawsOn(List.of(before.result()))) {
      out.report(whole.needingProof());
    } else if (guard == null && !after.result().is(TypeFlag.VOID)) {
      walk.meet(
          before.result(),
          after.result(),
          spot.wrapped(
              "()",
              "the result",
              (use, value) -> {
                use.erase(before.typeParameters());
                return "() => (" + value.get() + ")";
              }),
          out);
    }
  }

  static Type restOf(Signature signature) {
    return signature.parameters().get(Signatures.fixed(signature)).type();
  }

  private UsePosition usingThis() {
    return spot.output(
        "(this)",
        "`this`",
        (use, onward) -> spot.give(use, () -> "function () " + body(use, onward.apply("this"))));
  }

  /** A function that goes on with one of its parameters. */
  private String literal(UseWriter use, int position, UnaryOperator<String> onward) {
    use.erase(before.typeParameters());
    List<String> names =
        IntStream.rangeClosed(0, position).mapToObj(at -> use.fresh(nameAt(before, at))).toList();
    return "(" + String.join(", ", names) + ") => " + body(use, onward.apply(names.get(position)));
  }

  static String nameAt(Signature signature, int position) {
    return Call.nameOf(
        signature.parameters().get(Math.min(position, signature.parameterCount() - 1)));
  }

  private String body(UseWriter use, String statements) {
    boolean isVoid = before.result().is(TypeFlag.VOID) && after.result().is(TypeFlag.VOID);
    return UseWriter.block(
        isVoid ? statements : statements + "\nreturn " + use.parameter("result", "never") + ";");
  }
}
