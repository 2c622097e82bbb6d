package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.surface.Signatures;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** One signature of the earlier release that users call. */
record Call(ObjectPair holder, Signature signature, UsePosition spot) {
  private static final int NO_POSITION = -1;

  /** Calls with the most and with the fewest arguments, whose results keep their type. */
  Suspect whole(String words) {
    return calling(spot.change(words), true);
  }

  private Suspect calling(Suspect suspect, boolean isFull) {
    int most = signature.parameterCount();
    IntStream.of(most, Math.min(Signatures.required(signature), most))
        .distinct()
        .forEach(count -> suspect.trying(attempt(count, isFull)));
    return suspect.probing(everydayCalls());
  }

  /** Calls with the arguments of another overload, which count if this one took them. */
  List<Function<UseWriter, String>> meantFor(Signature other) {
    int count = Math.min(Signatures.full(other), Signatures.full(signature));
    List<Function<UseWriter, String>> calls = new ArrayList<>();
    IntStream.rangeClosed(1, count)
        .filter(given -> Signatures.takes(signature, given) && Signatures.takes(other, given))
        .forEach(given -> calls.add(withLiterals(given)));
    for (int at = 0; at < count; at++) {
      int position = at;
      for (Type member : Signatures.argument(other, at).members()) {
        if (!member.is(TypeFlag.NEVER | TypeFlag.TOP)) {
          IntStream.of(Math.max(position + 1, Signatures.required(signature)), count)
              .distinct()
              .forEach(given -> calls.add(tested(use -> passing(use, member, position, given))));
        }
      }
    }
    return calls;
  }

  private String passing(UseWriter use, Type member, int position, int count) {
    Supplier<String> value = () -> use.parameter("value", use.typeOfNewRelease(member));
    return write(use, count, position, value, true, call -> held(use, call));
  }

  /** Calls with literals, from which the compiler infers any type arguments. */
  private List<Function<UseWriter, String>> everydayCalls() {
    List<Function<UseWriter, String>> calls = new ArrayList<>();
    int count = signature.typeParameters().isEmpty() ? 1 : Inference.SAMPLES.size();
    for (Inference.Sample sample : Inference.SAMPLES.subList(0, count)) {
      calls.add(tested(use -> everydayCall(use, sample, EverydayCode.Callbacks.FULL)));
    }
    calls.add(
        tested(
            use -> everydayCall(use, Inference.SAMPLES.get(0), EverydayCode.Callbacks.ANNOTATED)));
    calls.add(withLiterals(Signatures.required(signature)));
    return calls;
  }

  private Function<UseWriter, String> withLiterals(int count) {
    return tested(
        use ->
            write(
                use,
                () -> List.of(use.everyday().arguments(signature, count, 1)),
                call -> held(use, call)));
  }

  private String everydayCall(
      UseWriter use, Inference.Sample sample, EverydayCode.Callbacks style) {
    use.assume(signature.typeParameters(), sample);
    return write(
        use,
        () -> List.of(use.everyday(style).arguments(signature, EverydayCode.countOf(signature), 1)),
        call ->
            held(use, call)
                + (sample.type() == null && !isConstructorOfClass() ? "\n" + read(use, call) : ""));
  }

  private String read(UseWriter use, String call) {
    return use.let("result", call, result -> use.everyday().inner(result, signature.result()));
  }

  /** Holds the result of a call to its earlier type. */
  private String held(UseWriter use, String call) {
    if (signature.result().is(TypeFlag.VOID | TypeFlag.TOP)
        || (isConstructorOfClass() && signature.typeParameters().isEmpty())) {
      return call + ";";
    }
    return use.let("result", call, result -> use.expect(result, use.type(signature.result())));
  }

  void compare(Signature next, StepResult out) {
    PairedWalk walk = holder.walk;
    List<Function<UseWriter, String>> samples =
        signature.typeParameters().isEmpty() ? List.of() : everydayCalls();
    Suspect frame = frame(next);
    boolean hasOtherFrame = !walk.oldShapes.frameOf(signature).equals(walk.newShapes.frameOf(next));
    if (takesMore(signature, next) || (hasOtherFrame && next.thisParameter() != null)) {
      out.reportSubtle(frame);
    } else if (hasOtherFrame) {
      out.report(frame);
    } else if (isAsWritten(next)
        && new Mentions(walk, spot)
            .passOn(
                List.of(requireNonNull(signature.declaration())),
                List.of(requireNonNull(next.declaration())),
                out)) {
      return;
    }
    new TypeParameters(walk, signature.typeParameters(), next.typeParameters())
        .follow(spot, frame, out);
    parameters(
        next, spot.inference.and(signature.typeParameters(), next.typeParameters(), samples), out);
    Symbol self = signature.thisParameter();
    Symbol nextSelf = next.thisParameter();
    if (self != null && nextSelf != null) {
      UsePosition place = spot.coveredBy(frame, true);
      place.isPartial = true;
      walk.meet(self.type(), nextSelf.type(), place, out);
    }
    if (!isConstructorOfClass()) {
      UsePosition place =
          spot.output(
              "()",
              "the result",
              (use, onward) -> least(use, call -> use.let("result", call, onward)));
      place.inference = spot.inference.withCalls(samples);
      walk.meet(signature.result(), next.result(), place, out);
    }
    Signature.Guard guard = signature.guard();
    Signature.Guard nextGuard = next.guard();
    if (guard != null && nextGuard != null) {
      walk.meet(guard.type(), nextGuard.type(), spot.coveredBy(frame, false), out);
    }
    if (resultOf(signature, Kind.THIS_TYPE).isPresent()
        && resultOf(next, Kind.THIS_TYPE).isEmpty()) {
      chained(out);
    }
  }

  private boolean isAsWritten(Signature next) {
    Symbol owner = holder.before.symbol();
    Node declaration = signature.declaration();
    return holder.isAsWritten()
        && declaration != null
        && next.declaration() != null
        && owner != null
        && owner.is(SymbolFlag.FUNCTION)
        && holder.walk.exports.before.owns(signature.declaringFile());
  }

  private Suspect frame(Signature next) {
    Suspect suspect = calling(spot.change(() -> words(next)).offeringMore(true), false);
    if (predicate().isPresent()) {
      suspect.trying(this::narrowing);
    }
    if (signature.hasRest() && !next.hasRest()) {
      int last = Math.max(next.parameterCount(), signature.parameterCount() - 1);
      Type item = Signatures.argument(signature, last);
      suspect.trying(tested(use -> giving(use, last, () -> use.filler("last", item, false))));
    }
    if (signature.typeParameters().stream().anyMatch(parameter -> parameter.defaultType() != null)
        && hasOtherTypeParameters(next)) {
      suspect.trying(attempt(Signatures.required(signature), true));
    }
    return suspect;
  }

  private String words(Signature next) {
    if (Access.of(next.declaration()) != Access.of(signature.declaration())) {
      return "is now " + Access.of(next.declaration()).label();
    } else if (next.isAbstract() != signature.isAbstract()) {
      return next.isAbstract()
          ? "is now that of an abstract class"
          : "is no longer that of an abstract class";
    } else if (Signatures.required(next) != Signatures.required(signature)) {
      return "needs %d argument%s, and needed %d"
          .formatted(
              Signatures.required(next),
              Signatures.required(next) == 1 ? "" : "s",
              Signatures.required(signature));
    } else if (next.hasRest() != signature.hasRest()) {
      return next.hasRest() ? "has a new rest parameter" : "lost its rest parameter";
    } else if (next.parameterCount() != signature.parameterCount()) {
      return next.parameterCount() > signature.parameterCount()
          ? "has a new optional parameter"
          : "lost a parameter";
    }
    String generics =
        new TypeParameters(holder.walk, signature.typeParameters(), next.typeParameters()).words();
    List<String> parts = new ArrayList<>();
    if (signature.thisParameter() != null || next.thisParameter() != null) {
      parts.add("needs another `this`");
    }
    if (predicate().isPresent() || resultOf(next, Kind.TYPE_PREDICATE).isPresent()) {
      parts.add("narrows differently");
    }
    return parts.isEmpty() || hasOtherTypeParameters(next) ? generics : String.join(", or ", parts);
  }

  private boolean hasOtherTypeParameters(Signature next) {
    return !holder
        .walk
        .oldShapes
        .of(signature.typeParameters())
        .equals(holder.walk.newShapes.of(next.typeParameters()));
  }

  /** Whether the one takes more arguments than the other, which assignability overlooks. */
  static boolean takesMore(Signature one, Signature other) {
    int most = Math.max(Signatures.full(one), Signatures.full(other)) + 1;
    return Signatures.takes(one, most)
        ? !Signatures.takes(other, most)
        : Signatures.full(one) > Signatures.full(other) && !Signatures.takes(other, most);
  }

  /** How many positions both take an argument at, before their rest parameters only repeat. */
  static int sharedPositions(Signature one, Signature other) {
    return (int)
        IntStream.range(0, Math.max(Signatures.full(one), Signatures.full(other)))
            .takeWhile(
                at ->
                    Stream.of(one, other)
                        .allMatch(
                            each -> at < Signatures.full(each) || Signatures.takes(each, at + 1)))
            .count();
  }

  private void parameters(Signature next, Inference inference, StepResult out) {
    int fixed = Signatures.fixed(signature);
    Type rest = signature.hasRest() ? Callback.restOf(signature) : null;
    Type nextRest = next.hasRest() ? Callback.restOf(next) : null;
    boolean areArrays = Stream.of(rest, nextRest).allMatch(type -> type == null || type.isArray());
    int count = sharedPositions(signature, next);
    for (int at = 0; at < (areArrays ? count : Math.min(count, fixed)); at++) {
      argument(at, next, inference, out);
    }
    if (!areArrays && rest != null) {
      Suspect whole = whole("takes other arguments");
      UsePosition place = spot.coveredBy(whole, true);
      place.inference = inference;
      if (nextRest != null && fixed == Signatures.fixed(next)) {
        holder.walk.meet(rest, nextRest, place, out);
      } else {
        out.report(inference.drawsOn(List.of(rest)) ? whole.needingProof() : whole);
      }
    }
  }

  private void argument(int position, Signature next, Inference inference, StepResult out) {
    String name = Callback.nameAt(signature, position);
    UsePosition place =
        spot.input(
            "(" + name + ")",
            "parameter `" + name + "`",
            (use, value) -> giving(use, position, value));
    place.inference = inference;
    holder.walk.meet(
        Signatures.argument(signature, position), Signatures.argument(next, position), place, out);
  }

  /** The shortest call that has this argument. */
  private String giving(UseWriter use, int position, Supplier<String> value) {
    int count = Math.max(position + 1, Signatures.required(signature));
    return write(use, count, position, value, false, call -> call + ";");
  }

  private Function<UseWriter, String> attempt(int count, boolean isFull) {
    return tested(
        use ->
            write(
                use,
                count,
                NO_POSITION,
                () -> "",
                isFull,
                call -> isFull ? held(use, call) : call + ";"));
  }

  /** A call with only the arguments that it needs. */
  private String least(UseWriter use, UnaryOperator<String> onward) {
    return write(use, Signatures.required(signature), NO_POSITION, () -> "", false, onward);
  }

  /** A use whose control only names the function. */
  private Function<UseWriter, String> tested(Function<UseWriter, String> call) {
    return use ->
        use.test(
            call.apply(use),
            use.isControl() && !isInherited() ? spot.get(use, callee -> callee + ";") : "");
  }

  /** A call with so many arguments, of which one may be under test, or else all. */
  private String write(
      UseWriter use,
      int count,
      int position,
      Supplier<String> value,
      boolean testsAll,
      UnaryOperator<String> onward) {
    int given = signature.hasRest() ? count : Math.min(count, signature.parameterCount());
    use.isContrived |=
        position == NO_POSITION && given == Signatures.fixed(signature) + 1 && !spellsRest(use);
    IntFunction<String> argument =
        at -> at == position ? value.get() : argument(use, at, at < position, testsAll);
    return write(use, () -> IntStream.range(0, given).mapToObj(argument).toList(), onward);
  }

  /** A rest parameter takes single items in front of the argument under test, and else a spread. */
  private String argument(UseWriter use, int at, boolean isInFront, boolean isTested) {
    Symbol parameter = signature.parameters().get(Math.min(at, signature.parameterCount() - 1));
    boolean isRest = at == Signatures.fixed(signature);
    if (isInFront ? at >= Signatures.fixed(signature) : isRest && spellsRest(use)) {
      Type item = Signatures.argument(signature, at);
      return use.filler("item", item, false)
          + (isInFront ? "" : ", " + use.filler("item", item, false));
    }
    return (isRest ? "..." : "")
        + (isTested
            ? use.argument(nameOf(parameter), use.type(parameter.type()))
            : use.filler(nameOf(parameter), parameter.type(), isRest));
  }

  private boolean spellsRest(UseWriter use) {
    return use.variant.values() == UseWriter.Values.LITERAL && Callback.restOf(signature).isArray();
  }

  private String write(
      UseWriter use, Supplier<List<String>> arguments, UnaryOperator<String> onward) {
    if (isInherited()) {
      return new Subclasses(holder, "")
          .extending(
              use,
              true,
              "constructor() "
                  + UseWriter.block("super(" + String.join(", ", arguments.get()) + ");"));
    }
    use.calls++;
    Symbol self = signature.thisParameter();
    UnaryOperator<String> call =
        function ->
            onward.apply(
                function
                    + use.typeArguments(signature)
                    + "("
                    + String.join(", ", arguments.get())
                    + ")");
    return spot.get(
        use,
        callee -> {
          if (self == null || self.type().is(TypeFlag.VOID | TypeFlag.TOP)) {
            return call.apply(
                (signature.sort() == Signature.Sort.CONSTRUCT ? "new " : "") + callee);
          }
          String bound =
              "Object.assign(%s, { call: %s })"
                  .formatted(use.parameter("self", use.type(self.type())), callee);
          return use.let("bound", bound, object -> call.apply(object + ".call"));
        });
  }

  /** Code that relies on what a type guard or an assertion tells. */
  private String narrowing(UseWriter use) {
    Node about = predicate().orElseThrow().required(Slot.PARAMETER_NAME);
    UsePosition.Receiver receiver = spot.receiver;
    if (about.is(Kind.IDENTIFIER)) {
      int position =
          Math.max(
              signature.parameters().stream().map(Symbol::name).toList().indexOf(about.value()), 0);
      return narrowing(
          use,
          use.parameter(
              "value",
              signature.guard() == null
                  ? "string | undefined"
                  : use.type(Signatures.argument(signature, position))),
          position);
    }
    if (receiver == null) {
      return attempt(Signatures.required(signature), true).apply(use);
    }
    String held = use.fresh("held");
    return receiver
        .object()
        .get(
            use,
            object ->
                "const %1$s: typeof %2$s = %2$s;\n".formatted(held, object)
                    + on(held, receiver).narrowing(use, held, NO_POSITION));
  }

  private String narrowing(UseWriter use, String subject, int position) {
    Signature.Guard guard = signature.guard();
    return write(
        use,
        Math.max(position + 1, Signatures.required(signature)),
        position,
        () -> subject,
        false,
        call -> {
          String check = use.expect(subject, guard == null ? "string" : use.type(guard.type()));
          return predicate().orElseThrow().has(Slot.ASSERTS_MODIFIER)
              ? call + ";\n" + check
              : "if (" + call + ") " + UseWriter.block(check);
        });
  }

  /** The same method of another object. */
  private Call on(String object, UsePosition.Receiver receiver) {
    UsePosition other = spot.copy();
    other.getting = (use, onward) -> onward.apply(receiver.member().apply(object));
    return new Call(holder, signature, other);
  }

  /** A result of {@code this} keeps the members of a subtype through a chain of calls. */
  private void chained(StepResult out) {
    Export owner = spot.owner;
    UsePosition.Receiver receiver = spot.receiver;
    if (receiver != null && receiver.object().isRoot && owner.before().is(SymbolFlag.TYPE)) {
      out.report(
          spot.change("no longer returns `this`")
              .contrived()
              .asGuess()
              .trying(
                  use ->
                      on(use.parameter("mine", use.applied(owner) + " & { extra: 1 }"), receiver)
                          .least(use, call -> use.claim(call + ".extra;", call))));
    }
  }

  private Optional<Node> predicate() {
    return resultOf(signature, Kind.TYPE_PREDICATE);
  }

  private static Optional<Node> resultOf(Signature signature, Kind kind) {
    return Optional.ofNullable(signature.declaration())
        .map(node -> node.child(Slot.TYPE))
        .filter(type -> type.is(kind));
  }

  /** Its result is the class, which is compared under its own name. */
  private boolean isConstructorOfClass() {
    return signature.sort() == Signature.Sort.CONSTRUCT
        && holder.spot.isRoot
        && spot.owner.before().is(SymbolFlag.CLASS)
        && spot.owner.after().is(SymbolFlag.TYPE);
  }

  /** Whether only a subclass may call it. */
  private boolean isInherited() {
    return isConstructorOfClass()
        && (signature.isAbstract() || Access.of(signature.declaration()) == Access.PROTECTED);
  }

  static String nameOf(Symbol parameter) {
    return parameter.hasPlainName() ? parameter.name() : "options";
  }
}
