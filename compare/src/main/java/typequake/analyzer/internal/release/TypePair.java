package typequake.analyzer.internal.release;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Types;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.results.ApiChange;

/** Compares the types at one place by one level, and leaves their parts to later steps. */
record TypePair(Walk walk, Type before, Type after, Spot spot) {
  /** Those who look at type arguments look no deeper, since an outline goes no further. */
  private static final int SETTLED_DEPTH = 3;

  void compare(Harvest out) {
    if (before.isError() || after.isError()) {
      // What does not resolve is a gap already.
      return;
    }
    if (before.is(TypeFlag.TOP) || after.is(TypeFlag.TOP)) {
      leaf(out);
    } else if (byName(Named.byAlias(before), Named.byAlias(after), out)
        || byName(Named.byDeclaration(before), Named.byDeclaration(after), out)) {
      return;
    } else if (before.is(TypeFlag.UNION) || after.is(TypeFlag.UNION)) {
      new Unions(this).compare(out);
    } else if (before.is(TypeFlag.TYPE_PARAMETER) || after.is(TypeFlag.TYPE_PARAMETER)) {
      leaf(out);
      constraints(out);
    } else if (hasMembers(before) && hasMembers(after) && areRelated()) {
      new ObjectPair(this).start(out);
    } else if (isList(before) && isList(after)) {
      lists(out);
    } else if (Shapes.operatorOf(before).equals(Shapes.operatorOf(after))
        && !Shapes.operandsOf(before).isEmpty()
        && !hasMembers(before)
        && Shapes.operandsOf(before).size() == Shapes.operandsOf(after).size()) {
      covered(Shapes.operandsOf(before), Shapes.operandsOf(after), Shapes.isComputed(before), out);
    } else if (spot.isRoot && Shapes.isComputed(before)) {
      out.report(spot, whole());
    } else {
      leaf(out);
    }
  }

  /** The test of the type as a whole: users hold what they get to it, or give a value of it. */
  Suspect whole() {
    Suspect suspect = spot.suspect(ApiChange.Kind.CHANGED, this::words);
    if (walk.oldShapes.hasComputedPart(before) || walk.newShapes.hasComputedPart(after)) {
      suspect.computedAt = spot;
    }
    if (spot.isInput) {
      return suspect.trying(
          use ->
              spot.give(use, () -> use.tested(before.is(TypeFlag.ANY) ? "unknown" : written(use))));
    }
    return suspect.trying(
        use ->
            spot.get(
                use,
                value ->
                    before.is(TypeFlag.ANY)
                        ? use.expect(value, "string") + "\n" + use.expect(value, "number")
                        : use.expect(value, written(use))));
  }

  /** Whether the name is that of the declaration which is being compared. */
  boolean isOwn(Named named) {
    return spot.isRoot
        && Stream.of(spot.owner.before(), spot.owner.after())
            .anyMatch(symbol -> symbol.identity().equals(named.symbol().identity()));
  }

  static boolean hasMembers(Type type) {
    return Types.isObject(type)
        && type.sides().stream()
            .noneMatch(side -> side.is(TypeFlag.DEFERRED) || Types.hasOpenKeys(side));
  }

  static String quoted(Type type) {
    return "`" + type + "`";
  }

  private String written(Usage use) {
    return Named.of(before).filter(this::isOwn).isPresent()
        ? use.definition(before)
        : use.type(before);
  }

  private String words() {
    return quoted(before).equals(quoted(after))
            || Named.of(before).filter(this::isOwn).isPresent()
            || Named.of(after).filter(this::isOwn).isPresent()
        ? "is defined differently"
        : "changed from " + quoted(before) + " to " + quoted(after);
  }

  private void leaf(Harvest out) {
    if (walk.haveOneShape(before, after)) {
      return;
    }
    if (before.is(TypeFlag.ANY)) {
      out.reportSubtle(spot, whole());
    } else if (before.is(TypeFlag.VOID) && !spot.isInput) {
      // Nobody uses a void result.
      out.report(spot, spot.suspect(ApiChange.Kind.CHANGED, this::words));
    } else {
      out.report(spot, whole());
    }
  }

  /** What users pass for a type parameter has to fit its constraint. */
  private void constraints(Harvest out) {
    boolean bothOpen =
        Stream.of(before, after)
            .allMatch(type -> type.is(TypeFlag.TYPE_PARAMETER) && !type.isThis());
    Type old = bothOpen && spot.isInput ? before.constraint() : null;
    Type next = old == null ? null : after.constraint();
    if (old != null && next != null && hasMembers(old) && hasMembers(next)) {
      Spot inner = spot.copy();
      inner.isRoot = false;
      walk.meet(old, next, inner, out);
    }
  }

  /** The members of the library's types, or of two dependencies', are not ours to list. */
  private boolean areRelated() {
    Optional<Named> old =
        Named.byDeclaration(before).filter(named -> !walk.exports.before.owns(named.symbol()));
    Optional<Named> next =
        Named.byDeclaration(after).filter(named -> !walk.exports.after.owns(named.symbol()));
    return spot.isRoot
        || old.map(walk.oldShapes::labelOf).equals(next.map(walk.newShapes::labelOf));
  }

  /** Whether a name that both have settles it. A public type is compared once, under its name. */
  private boolean byName(Optional<Named> oldName, Optional<Named> newName, Harvest out) {
    if (oldName.isEmpty() || newName.isEmpty()) {
      return false;
    }
    Named old = oldName.get();
    Named next = newName.get();
    if (isOwn(old)
        || isOwn(next)
        || !walk.oldShapes.labelOf(old).equals(walk.newShapes.labelOf(next))) {
      return false;
    }
    Export export = walk.exports.of(old.symbol(), false);
    boolean isComputed = Shapes.isComputed(before) || Shapes.isComputed(after);
    if (export != null) {
      if (!old.isValue()) {
        out.reach(export, spot.isInput, spot);
      }
    } else if (walk.drift.touches(old.symbol(), false) || walk.drift.touches(next.symbol(), true)) {
      if (!isComputed) {
        return false;
      }
      definitions(old, next, out);
    }
    int count = Math.min(old.arguments().size(), next.arguments().size());
    List<Type> oldArguments = old.arguments().subList(0, count);
    List<Type> newArguments = next.arguments().subList(0, count);
    boolean lookAlike =
        IntStream.range(0, count)
            .allMatch(at -> walk.haveOneShape(oldArguments.get(at), newArguments.get(at)));
    if (lookAlike
        && areSettled(oldArguments, false, SETTLED_DEPTH)
        && areSettled(newArguments, true, SETTLED_DEPTH)) {
      return true;
    }
    boolean isAlias = old.symbol().is(SymbolFlag.TYPE_ALIAS);
    if (old.isOfLibrary()
        && old.symbol().name().equals("Promise")
        && !spot.isInput
        && spot.standIn == null) {
      walk.meet(
          oldArguments.get(0),
          newArguments.get(0),
          spot.output(
              "",
              "",
              (use, onward) ->
                  spot.get(
                      use,
                      promise -> {
                        String value = use.fresh("value");
                        return "%s.then((%s) => %s);"
                            .formatted(promise, value, Usage.block(onward.apply(value)));
                      })),
          out);
      return true;
    }
    // Which way an argument goes shows only in the members of the instance.
    boolean opens =
        isAlias
            || (lookAlike
                && !old.isOfLibrary()
                && !(spot.isInput && !ObjectPair.canBeBuilt(before)));
    // The members of a public type that give further instances of it would lead on for ever.
    boolean isNested = export != null && !isAlias && spot.instances > 0;
    if (opens
        && !isComputed
        && !isNested
        && Budget.COMPARED_INSTANCES.allows(spot.instances + 1L)) {
      return false;
    }
    covered(oldArguments, newArguments, isComputed || opens, out);
    return true;
  }

  /** The generic forms of two instances, which unlike the instances cannot go on for ever. */
  private void definitions(Named old, Named next, Harvest out) {
    if (old.symbol().is(SymbolFlag.TYPE_ALIAS) && next.symbol().is(SymbolFlag.TYPE_ALIAS)) {
      Spot inner = spot.coveredBy(whole(), spot.isInput);
      inner.isPartial = true;
      Type oldType = old.symbol().declaredType();
      Type newType = next.symbol().declaredType();
      out.jobs.add(
          new Harvest.Job(
              List.of(oldType, newType, spot.changed.key()),
              later -> new TypePair(walk, oldType, newType, inner).operands(later)));
    }
  }

  private void operands(Harvest out) {
    List<Type> old = Shapes.operandsOf(before);
    List<Type> next = Shapes.operandsOf(after);
    if (Shapes.operatorOf(before).equals(Shapes.operatorOf(after)) && old.size() == next.size()) {
      covered(old, next, true, out);
    } else {
      out.report(spot, whole());
    }
  }

  /** Whether nothing inside them has changed in a way that depends on where they stand. */
  private boolean areSettled(List<Type> types, boolean isAfter, int depth) {
    return types.stream().allMatch(type -> depth > 0 && isSettled(type, isAfter, depth - 1));
  }

  private boolean isSettled(Type type, boolean isAfter, int depth) {
    Optional<Named> named =
        Named.byDeclaration(type)
            .filter(name -> name.symbol().is(SymbolFlag.CLASS))
            .or(() -> Named.of(type));
    if (named.isEmpty()) {
      return !(type.is(TypeFlag.OBJECT) && Types.isObject(type) && !Types.hasOpenKeys(type))
          && areSettled(Shapes.operandsOf(type), isAfter, depth);
    }
    Symbol symbol = named.get().symbol();
    Export export = walk.exports.of(symbol, isAfter);
    boolean isKnown =
        !walk.drift.touches(symbol, isAfter)
            || (export != null
                && (symbol.is(SymbolFlag.CLASS)
                    || Shapes.isComputed(type)
                    || export.equals(spot.owner)));
    return isKnown && areSettled(named.get().arguments(), isAfter, depth);
  }

  /** Follows parts that no code reaches alone. A difference in one has the whole type tested. */
  private void covered(List<Type> old, List<Type> next, boolean isPartial, Harvest out) {
    Spot inner = spot.coveredBy(spot.standIn == null ? whole() : spot.standIn, spot.isInput);
    inner.isPartial |= isPartial;
    for (int at = 0; at < old.size(); at++) {
      walk.meet(old.get(at), next.get(at), inner, out);
    }
  }

  private void lists(Harvest out) {
    List<Type> old = before.typeArguments();
    List<Type> next = after.typeArguments();
    boolean isAlike = Shapes.operatorOf(before).equals(Shapes.operatorOf(after));
    if (!isAlike) {
      out.report(spot, whole());
    }
    if (before.isArray() && after.isArray()) {
      walk.meet(
          old.get(0),
          next.get(0),
          spot.isInput
              ? spot.input(
                  "[]", "an element", (use, value) -> spot.give(use, () -> "[" + value.get() + "]"))
              : spot.output(
                  "[]",
                  "an element",
                  (use, onward) ->
                      spot.get(
                          use,
                          list -> {
                            String item = use.fresh("item");
                            return "for (const %s of %s) %s"
                                .formatted(item, list, Usage.block(onward.apply(item)));
                          })),
          out);
    } else if (isAlike
        && !spot.isInput
        && before.elements().stream().allMatch(Type.Element.REQUIRED::equals)) {
      IntStream.range(0, old.size())
          .forEach(
              at ->
                  walk.meet(
                      old.get(at),
                      next.get(at),
                      spot.output(
                          "[" + at + "]",
                          "element " + at,
                          (use, onward) ->
                              spot.get(use, list -> onward.apply(list + "[" + at + "]"))),
                      out));
    } else if (isAlike) {
      covered(old, next, false, out);
    }
  }

  private static boolean isList(Type type) {
    return type.is(TypeFlag.OBJECT) && Types.isList(type);
  }
}
