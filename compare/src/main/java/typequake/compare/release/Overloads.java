package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import typequake.analyzer.surface.Signatures;
import typequake.compiler.Checker;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.ApiChange;
import typequake.model.Side;

/** Pairs the call or construct signatures of two types. */
final class Overloads {
  private static final String OTHERS = "has a changed overload";

  private final ObjectPair holder;
  private final PairedWalk walk;
  private final List<Signature> before;
  private final List<Signature> after;
  private final Signature.Sort sort;
  private final Map<Signature, Signature> pairs = new LinkedHashMap<>();

  /** The pairs whose outlines are equal. */
  private final Map<Signature, Signature> same = new HashMap<>();

  Overloads(ObjectPair holder, Signature.Sort sort) {
    this.holder = holder;
    this.sort = sort;
    walk = holder.walk;
    before =
        holder.before.signatures(sort).stream()
            .filter(signature -> Access.of(signature.declaration()) != Access.PRIVATE)
            .toList();
    after = holder.after.signatures(sort);
  }

  void compare(StepResult out) {
    if (before.isEmpty()
        && after.stream()
            .allMatch(signature -> Access.of(signature.declaration()) == Access.PRIVATE)) {
      return;
    }
    UsePosition spot = spotOf();
    if (before.size() > 1 || after.size() > 1) {
      match((signature, shapes) -> shapes.of(signature));
      same.putAll(pairs);
      match(Overloads::likeness);
    }
    if (before.size() == pairs.size() + 1 && after.size() == before.size()) {
      match((signature, shapes) -> "");
    }
    if (spot.isInput) {
      implemented(spot, out);
    } else {
      called(spot, out);
    }
  }

  private void called(UsePosition spot, StepResult out) {
    for (int at = 0; at < before.size(); at++) {
      Signature old = before.get(at);
      Signature next = pairs.get(old);
      Call call = new Call(holder, old, spot);
      if (next == null) {
        out.report(
            call.whole(
                after.isEmpty()
                    ? (sort == Signature.Sort.CALL
                        ? "can no longer be called"
                        : "can no longer be constructed")
                    : after.size() < before.size() ? "lost an overload" : OTHERS));
        continue;
      }
      // An overload that has moved in front of it may now take its calls.
      List<Signature> earlier = before.subList(0, at).stream().map(same::get).toList();
      List<Signature> ahead =
          after.subList(0, after.indexOf(next)).stream()
              .filter(each -> !earlier.contains(each))
              .toList();
      // So may one behind it that is more specific.
      List<Signature> rivals =
          after.stream()
              .filter(
                  each -> ahead.contains(each) || (!each.equals(next) && !same.containsValue(each)))
              .filter(each -> shareACount(old, each))
              .toList();
      if (!rivals.isEmpty()) {
        Suspect suspect = call.whole("resolves a call to another overload");
        rivals.forEach(other -> suspect.probing(call.meantFor(other)));
        out.report(Collections.disjoint(rivals, ahead) ? suspect.asGuess() : suspect.quietly());
      } else if (after.size() > 1
          && (!same.containsKey(old)
              || before.subList(0, at).stream().anyMatch(this::takesChangedType))) {
        // Another overload may take the test of one argument, or a call that it refused before.
        out.report(call.whole("no longer takes an earlier call").asGuess());
      }
      out.later(later -> call.compare(next, later));
    }
    if (after.size() > pairs.size()) {
      out.report(
          spot.suspect(
                  before.isEmpty() ? ApiChange.Kind.ADDED : ApiChange.Kind.CHANGED,
                  () ->
                      before.isEmpty()
                          ? "has a new signature"
                          : after.size() > before.size() ? "has a new overload" : OTHERS)
              .allowed()
              .offeringMore(true));
    }
  }

  private static boolean shareACount(Signature one, Signature other) {
    int fewest = Math.max(Signatures.required(one), Signatures.required(other));
    return Signatures.takes(one, fewest) && Signatures.takes(other, fewest);
  }

  /** Whether a parameter names a changed type that users can build. */
  private boolean takesChangedType(Signature signature) {
    Node declaration = signature.declaration();
    return declaration != null
        && walk.exports.before.owns(signature.declaringFile())
        && ChangedDeclarations.namesIn(declaration.children(Slot.PARAMETERS)).stream()
            .filter(name -> name.ancestors().filter(node -> node.is(Kind.PARAMETER)).count() == 1)
            .flatMap(name -> ChangedDeclarations.target(name, holder.before.checker()).stream())
            .anyMatch(
                symbol -> !symbol.is(SymbolFlag.CLASS) && walk.drift.touches(symbol, Side.BEFORE));
  }

  /** Users write the function. */
  private void implemented(UsePosition spot, StepResult out) {
    Suspect whole =
        holder.pair.whole().probing(holder.pair.everydayUses()).probing(spot.inference.calls());
    if (pairs.size() != before.size()
        || pairs.size() != after.size()
        || pairs.entrySet().stream()
            .anyMatch(
                each ->
                    !walk.oldShapes
                        .frameOf(each.getKey())
                        .equals(walk.newShapes.frameOf(each.getValue())))) {
      // A function that takes fewer parameters fits the type, but its literal may name more.
      boolean takesAsMany =
          before.size() == 1 && after.size() == 1 && !Call.takesMore(before.get(0), after.get(0));
      if (takesAsMany || before.isEmpty()) {
        out.report(whole);
      } else {
        holder.pair.report(holder.pair.whole(), out);
      }
    }
    pairs.forEach(
        (old, next) ->
            new TypeParameters(walk, old.typeParameters(), next.typeParameters())
                .follow(spot, whole, out));
    // Only a lone signature gives the parameters of a function literal their types.
    boolean isPlain =
        sort == Signature.Sort.CALL
            && before.size() == 1
            && holder.before.properties().stream().allMatch(Symbol::isOptional);
    UsePosition place = isPlain ? spot : spot.coveredBy(whole, true);
    pairs.forEach(
        (old, next) ->
            out.later(later -> new Callback(walk, old, next, place, whole).compare(later)));
  }

  /** Pairs those that are left and have the same key. */
  private void match(BiFunction<Signature, Shapes, String> key) {
    Checker checker = holder.before.checker();
    List<Signature> old = before.stream().filter(each -> !pairs.containsKey(each)).toList();
    List<Signature> next = new ArrayList<>(after);
    next.removeAll(pairs.values());
    List<String> oldKeys = checker.mapInWaves(old, each -> key.apply(each, walk.oldShapes));
    List<String> newKeys = checker.mapInWaves(next, each -> key.apply(each, walk.newShapes));
    for (int at = 0; at < old.size(); at++) {
      int found = newKeys.indexOf(oldKeys.get(at));
      if (found >= 0) {
        pairs.put(old.get(at), next.remove(found));
        newKeys.remove(found);
      }
    }
  }

  /** Overloads differ in their number of parameters, or in the first. */
  private static String likeness(Signature signature, Shapes shapes) {
    return signature.parameterCount()
        + (signature.parameterCount() == 0 ? "" : shapes.of(signature.parameters().get(0).type()));
  }

  private UsePosition spotOf() {
    UsePosition spot = holder.spot;
    if (sort == Signature.Sort.CALL || !spot.isRoot || !spot.owner.before().is(SymbolFlag.CLASS)) {
      return spot;
    }
    List<Node> old = nodesOf(before, walk.exports.before);
    List<Node> next = nodesOf(after, walk.exports.after);
    String name = spot.path + ".constructor";
    return spot.under(spot.changed.member(name, name, old, next));
  }

  private static List<Node> nodesOf(List<Signature> signatures, LoadedRelease release) {
    return signatures.stream()
        .filter(each -> release.owns(each.declaringFile()))
        .map(each -> requireNonNull(each.declaration()))
        .toList();
  }
}
