package typequake.compare.release;

import java.util.List;
import java.util.stream.IntStream;
import typequake.analyzer.surface.Signatures;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.TypeFlag;
import typequake.model.ApiChange;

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
              (use, onward) ->
                  spot.give(
                      use,
                      () -> {
                        List<String> names = parameters(use, position + 1);
                        return "("
                            + String.join(", ", names)
                            + ") => "
                            + body(use, onward.apply(names.get(position)));
                      })),
          out);
    }
    Symbol self = before.thisParameter();
    Symbol nextSelf = after.thisParameter();
    if (self != null && nextSelf != null) {
      walk.meet(self.type(), nextSelf.type(), usingThis(), out);
    } else if (self != null && !self.type().is(TypeFlag.VOID)) {
      UsePosition place = usingThis();
      out.reportSubtle(
          place,
          place
              .suspect(ApiChange.Kind.CHANGED, () -> "is gone")
              .trying(
                  use ->
                      place.get(
                          use,
                          value ->
                              use.variant.isControl()
                                  ? ""
                                  : use.expect(value, use.type(self.type())))));
    }
    Signature.Guard guard = before.guard();
    Signature.Guard nextGuard = after.guard();
    if (guard != null && nextGuard != null) {
      walk.meet(guard.type(), nextGuard.type(), spot.coveredBy(whole, true), out);
    } else if (before.result().is(TypeFlag.VOID)
        && !after.result().is(TypeFlag.VOID | TypeFlag.TOP)) {
      out.reportSubtle(
          spot,
          spot.suspect(
                  ApiChange.Kind.CHANGED,
                  () ->
                      "has to give "
                          + TypePair.quoted(after.result())
                          + ", and could give anything")
              .trying(
                  use ->
                      spot.give(use, () -> use.variant.isControl() ? "null as never" : "() => 1"))
              .trying(
                  use ->
                      spot.give(
                          use, () -> use.variant.isControl() ? "null as never" : "() => \"text\""))
              .trying(
                  use ->
                      spot.give(
                          use, () -> use.variant.isControl() ? "null as never" : "() => {}")));
    } else if (after.result().is(TypeFlag.VOID)
        && spot.inference.drawsOn(List.of(before.result()))) {
      out.report(spot, whole.needingProof());
    } else if (guard == null && !after.result().is(TypeFlag.VOID)) {
      walk.meet(
          before.result(),
          after.result(),
          spot.input(
              "()",
              "the result",
              (use, value) ->
                  spot.give(
                      use,
                      () -> {
                        use.erase(before.typeParameters());
                        return "() => (" + value.get() + ")";
                      })),
          out);
    }
  }

  private UsePosition usingThis() {
    return spot.output(
        "(this)",
        "`this`",
        (use, onward) -> spot.give(use, () -> "function () " + body(use, onward.apply("this"))));
  }

  private List<String> parameters(UseWriter use, int count) {
    use.erase(before.typeParameters());
    return IntStream.range(0, count).mapToObj(at -> use.fresh(nameAt(before, at))).toList();
  }

  static String nameAt(Signature signature, int position) {
    return Call.nameOf(
        signature.parameters().get(Math.min(position, signature.parameterCount() - 1)));
  }

  private String body(UseWriter use, String statements) {
    if (before.result().is(TypeFlag.VOID) && after.result().is(TypeFlag.VOID)) {
      return UseWriter.block(statements);
    }
    return UseWriter.block(statements + "\nreturn " + use.parameter("result", "never") + ";");
  }
}
