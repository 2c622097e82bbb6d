package typequake.compare.release;

import java.util.List;
import java.util.stream.Stream;
import typequake.analyzer.surface.Types;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Slot;

/** Compares what users may assign to a property or a variable that they can read at a place. */
record Assignments(PairedWalk walk, UsePosition spot, Symbol before, Symbol after) {
  /** Only state that users set is checked for what it takes; a part of a result is not. */
  void compare(boolean isSettable, StepResult out) {
    if (before.isReadonly()) {
      if (!after.isReadonly() && spot.cover == null) {
        out.report(spot.change("is no longer read-only").allowed().offeringMore(true));
      }
      return;
    }
    if (after.isReadonly()) {
      out.reportSubtle(spot.change("is now read-only").trying(spot.reading(this::assigning)));
      return;
    }
    UsePosition set =
        spot.input(
            "", "", (use, value) -> spot.get(use, place -> place + " = " + value.get() + ";"));
    Type old = setType(before);
    Type next = setType(after);
    if (spot.isInput
        || !(isSettable || before.is(SymbolFlag.ACCESSOR))
        || after.type().is(TypeFlag.TOP)) {
      return;
    }
    if (isSlot(old) || !old.equals(before.type()) || old.is(TypeFlag.ANY)) {
      walk.meet(old, next, set, out);
    } else if (!walk.haveOneShape(old, next)) {
      // Only the top of the type: that users may set an object does not mean that they build one.
      List<Type> lost = new Unions(new TypePair(walk, old, next, set)).lost();
      Suspect suspect = spot.change(() -> "can no longer be set to " + Unions.list(lost));
      // A type such as `{}` takes primitives too.
      out.report(
          spot.change("can no longer be set to a primitive")
              .asGuess()
              .probing(
                  Stream.of("string", "number")
                      .filter(
                          name -> !old.is(TypeFlag.PRIMITIVE | TypeFlag.UNION) || lost.isEmpty())
                      .map(name -> set.passing(use -> use.tested(name)))
                      .toList()));
      if (!lost.isEmpty()) {
        out.report(
            suspect
                .asGuess()
                .probing(
                    List.of(
                        set.passing(use -> use.tested(use.union(lost))),
                        set.passing(use -> use.everyday().literal(lost.get(0))))));
      }
    }
  }

  private String assigning(UseWriter use, String place) {
    return use.claim(place + " = " + use.filler("value", setType(before), false) + ";", place);
  }

  /** Whether it waits for a user's handler, or holds plain values. */
  private static boolean isSlot(Type type) {
    List<Type> present = Types.present(type);
    return (present.size() < type.members().size() && present.stream().anyMatch(Types::isFunction))
        || (present.stream().anyMatch(Types::isList)
            && !Shapes.anyPart(type, TypePair::hasMembers, named -> true));
  }

  /** A setter may take more than its getter gives. */
  private static Type setType(Symbol symbol) {
    Type type = symbol.type();
    boolean hasBoth = symbol.is(SymbolFlag.ACCESSOR) && symbol.declaringFiles().size() > 1;
    return !hasBoth
        ? type
        : symbol.declarations().stream()
            .filter(node -> node.is(Kind.SET_ACCESSOR))
            .flatMap(setter -> setter.children(Slot.PARAMETERS).stream())
            .findFirst()
            .map(type.checker()::typeAt)
            .orElse(type);
  }
}
