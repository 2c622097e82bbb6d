package typequake.compare.release;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Types;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.model.Side;

/** Compares the types at one place by one level, and leaves their parts to later steps. */
record TypePair(PairedWalk walk, Type before, Type after, UsePosition spot) {
  /** How deep type arguments are searched for changes: as deep as their outlines go. */
  private static final int SETTLED_DEPTH = 3;

  private static final int MEMBERS_OF_A_SMALL_TYPE = 8;

  private static final List<Function<Checker, Type>> SAMPLES =
      List.of(Checker::numberType, Checker::stringType);

  private static final int PLAIN =
      TypeFlag.NUMBER | TypeFlag.BIGINT | TypeFlag.BOOLEAN_LITERAL | TypeFlag.SYMBOL;

  void compare(StepResult out) {
    if (before.isError()) {
      // What does not resolve is a gap already.
      return;
    }
    if (!after.isError()
        && (byName(Named.byAlias(before), Named.byAlias(after), out)
            || byName(Named.byDeclaration(before), Named.byDeclaration(after), out))) {
      return;
    }
    if (spot.isInput && !before.is(TypeFlag.PRIMITIVE | TypeFlag.TOP | TypeFlag.DEFERRED)) {
      primitives(out);
    }
    // Users write the earlier type by its name, which now means the new declaration.
    Named.of(before)
        .filter(named -> !named.isValue() && !isOwn(named))
        .map(named -> walk.exports.of(named.symbol(), Side.BEFORE))
        .ifPresent(export -> out.reach(export, spot.isInput, spot));
    if (before.is(TypeFlag.TOP) || after.is(TypeFlag.TOP | TypeFlag.NEVER)) {
      leaf(out);
    } else if (before.is(TypeFlag.UNION) || after.is(TypeFlag.UNION)) {
      new Unions(this).compare(out);
    } else if (before.is(TypeFlag.TYPE_PARAMETER) || after.is(TypeFlag.TYPE_PARAMETER)) {
      leaf(out);
      constraints(out);
    } else if (hasMembers(before) && hasMembers(after) && areRelated()) {
      new ObjectPair(this).start(out);
    } else if (Types.isList(before) && Types.isList(after)) {
      lists(out);
    } else if (Shapes.operatorOf(before).equals(Shapes.operatorOf(after))
        && !Types.operands(before).isEmpty()
        && !hasMembers(before)
        && Types.operands(before).size() == Types.operands(after).size()) {
      covered(Types.operands(before), Types.operands(after), Shapes.isComputed(before), out);
    } else if (spot.isRoot && Shapes.isComputed(before)) {
      report(whole(), out);
    } else {
      leaf(out);
    }
  }

  /** A type such as {@code {}} takes primitives, and is assignable to types that take none. */
  private void primitives(StepResult out) {
    if (Types.hasMember(before, TypeFlag.PRIMITIVE & ~TypeFlag.NULLISH)) {
      return;
    }
    for (Function<Checker, Type> sample : SAMPLES) {
      Type old = sample.apply(before.checker());
      if (old.isAssignableTo(before) && !sample.apply(after.checker()).isAssignableTo(after)) {
        String name = old.toString();
        out.reportSubtle(
            spot.change("no longer takes `" + name + "`")
                .trying(spot.passing(use -> use.tested(name))));
      }
    }
  }

  /** Whether they are one type beyond doubt, which equal outlines alone do not show. */
  boolean isSame() {
    return walk.haveOneShape(before, after)
        && areSettled(List.of(before), Side.BEFORE, SETTLED_DEPTH + 1)
        && areSettled(List.of(after), Side.AFTER, SETTLED_DEPTH + 1);
  }

  /** Reports a difference in the types as wholes. */
  void report(Suspect suspect, StepResult out) {
    report(suspect, List.of(before), List.of(after), out);
  }

  /**
   * Reports that some types stand where others stood, with no parts to pair. A test of
   * assignability clears that only where it overlooks nothing.
   */
  void report(Suspect suspect, List<Type> old, List<Type> next, StepResult out) {
    boolean isSubtle = old.stream().anyMatch(type -> isSubtle(type, next));
    if (isSubtle && !suspect.isGuess) {
      suspect.attempts.addAll(everydayUses(old));
      if (!spot.isFree) {
        out.report(ExactOptionals.ofWhole(whole(), spot));
      }
    }
    suspect.probing(spot.inference.calls());
    boolean losesChecks = after.isError() || isEmptied();
    // What is left may be `never` for some type arguments.
    losesChecks |= !spot.isInput && before.is(TypeFlag.UNION) && Shapes.isComputed(after);
    // The compiler takes `Readonly<T>` for a `T`, though not every instance of it is one.
    boolean isMapped =
        Stream.concat(old.stream(), spot.isInput ? Stream.empty() : next.stream())
            .anyMatch(type -> Shapes.anyPart(type, Types::hasOpenKeys, named -> false));
    if (!suspect.isGuess
        && (losesChecks
            || isMapped
            || spot.inference.drawsOn(Stream.concat(old.stream(), next.stream()).toList()))) {
      out.report(suspect.needingProof());
    } else if (isSubtle && !suspect.isGuess) {
      out.reportSubtle(suspect);
    } else {
      out.report(suspect);
    }
  }

  /** Whether users get {@code any} or {@code never} in place of a type with members. */
  private boolean isEmptied() {
    return !spot.isInput
        && after.is(TypeFlag.ANY | TypeFlag.NEVER)
        && !before.is(TypeFlag.TOP | TypeFlag.NULLISH);
  }

  /** Whether its methods give callbacks their types, or code can handle each of its values. */
  private static boolean guidesCode(Type type) {
    return hasMembers(type)
        ? Types.isFunction(type)
        : !type.is(
            TypeFlag.UNION | TypeFlag.TOP | TypeFlag.NULLISH | TypeFlag.NON_PRIMITIVE | PLAIN);
  }

  /** Checks a rewritten declaration with everyday code, whatever the walk finds in it. */
  Suspect net() {
    Suspect net = spot.change(this::words).asGuess().probing(everydayUses());
    net.isNet = true;
    return net;
  }

  List<Function<UseWriter, String>> everydayUses() {
    return everydayUses(List.of(before));
  }

  /** A literal of each of these members of the earlier type, or a reading of it. */
  private List<Function<UseWriter, String>> everydayUses(List<Type> members) {
    if (!spot.isInput) {
      return List.of(spot.reading((use, value) -> use.everyday().reads(value, before)));
    }
    return members.stream()
        .flatMap(type -> type.members().stream())
        .filter(type -> !type.is(TypeFlag.PRIMITIVE) || type.is(TypeFlag.NUMBER))
        .flatMap(
            type ->
                Stream.of(EverydayCode.Callbacks.values())
                    .map(style -> spot.passing(use -> use.everyday(style).literal(type))))
        .toList();
  }

  /** Whether code can break although the one type is assignable to the others, or they to it. */
  private boolean isSubtle(Type old, List<Type> next) {
    List<Type> others = next.stream().flatMap(type -> type.members().stream()).toList();
    if (!spot.isInput) {
      // A type may lack the optional parts of one that it fits, and `any` and `never` have no
      // parts.
      boolean isEmpty = after.is(TypeFlag.ANY | TypeFlag.NEVER) || Types.present(after).isEmpty();
      return !old.is(TypeFlag.UNKNOWN | TypeFlag.NEVER | TypeFlag.NULLISH)
          && (isEmpty
              || (!others.isEmpty()
                  && Types.hasMember(
                      old,
                      TypeFlag.OBJECT
                          | TypeFlag.INTERSECTION
                          | (TypeFlag.DEFERRED & ~TypeFlag.TYPE_PARAMETER)
                          | TypeFlag.ANY)));
    }
    // Callbacks take their parameters' types from the place, and literals are checked more
    // strictly.
    boolean checksLiterals =
        others.stream()
            .anyMatch(
                type -> Types.isList(type) || (hasMembers(type) && !type.properties().isEmpty()));
    return old.members().stream()
        .anyMatch(
            type ->
                type.is(TypeFlag.NUMBER)
                    ? others.stream()
                        .anyMatch(other -> other.is(TypeFlag.ENUM_LITERAL | TypeFlag.ENUM))
                    : !type.is(TypeFlag.PRIMITIVE | TypeFlag.NEVER | TypeFlag.DEFERRED)
                        && ((checksLiterals
                                && !type.is(TypeFlag.TOP)
                                && (!hasMembers(type) || ObjectPair.canBeBuilt(type)))
                            || Shapes.anyPart(
                                type,
                                part -> part.is(TypeFlag.ANY) || Types.isFunction(part),
                                this::isWrittenOut)));
  }

  /** Whether users may write a literal of it, and not only pass a value on. */
  private boolean isWrittenOut(Named named) {
    return !named.symbol().is(SymbolFlag.CLASS)
        && (named.symbol().is(SymbolFlag.TYPE_ALIAS) || !named.isOfLibrary());
  }

  /** The test of the type as a whole: users hold what they get to it, or give a value of it. */
  Suspect whole() {
    Suspect suspect = spot.change(this::words);
    if (walk.oldShapes.hasComputedPart(before) || walk.newShapes.hasComputedPart(after)) {
      suspect.computedAt = spot;
    }
    if (spot.isInput) {
      return suspect.trying(
          spot.passing(use -> use.tested(before.is(TypeFlag.ANY) ? "unknown" : written(use))));
    }
    return suspect.trying(
        spot.reading(
            (use, value) ->
                before.is(TypeFlag.ANY)
                    ? use.everyday().reads(value, before)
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

  private String written(UseWriter use) {
    return Named.of(before).filter(this::isOwn).isPresent()
        ? use.definition(before, Named.byDeclaration(before).filter(named -> !isOwn(named)))
        : use.type(before);
  }

  private String words() {
    if (after.isError()) {
      return "no longer resolves, and is now `any`";
    }
    return quoted(before).equals(quoted(after))
            || Named.of(before).filter(this::isOwn).isPresent()
            || Named.of(after).filter(this::isOwn).isPresent()
        ? "is defined differently"
        : "changed from " + quoted(before) + " to " + quoted(after);
  }

  private void leaf(StepResult out) {
    if (walk.haveOneShape(before, after) && !after.isError()) {
      // Equal outlines settle a type without parts.
      if (!isSame() && !before.is(TypeFlag.TYPE_PARAMETER)) {
        report(whole().quietly(), out);
      }
    } else if (before.is(TypeFlag.ANY)) {
      Suspect suspect = whole().probing(spot.inference.calls());
      out.reportSubtle(spot.inference.drawsOn(List.of(after)) ? suspect.needingProof() : suspect);
    } else if (before.is(TypeFlag.VOID) && !spot.isInput && spot.path.endsWith("()")) {
      // Nobody uses a void result.
      out.report(spot.change(this::words).allowed());
    } else if (isEmptied() && !after.isError() && spot.cover == null) {
      emptied(out);
    } else if (before.is(TypeFlag.UNIQUE_SYMBOL) && spot.isRoot) {
      out.report(
          spot.change("is no longer a unique symbol")
              .contrived()
              .trying(
                  spot.reading(
                      (use, key) ->
                          use.expect(
                              "({ [" + key + "]: 1, [Symbol() as symbol]: null })[" + key + "]",
                              "number"))));
    } else {
      report(whole(), out);
    }
  }

  private void emptied(StepResult out) {
    if (after.is(TypeFlag.ANY) && !Shapes.anyPart(before, TypePair::guidesCode, named -> true)) {
      out.report(whole().probing(everydayUses()).probing(spot.inference.calls()));
      return;
    }
    report(whole(), out);
    // Neither has methods that could give a callback its types.
    Function<UseWriter, String> printing =
        spot.reading(
            (use, value) ->
                use.claim(value + "!.toString().replace(\"\", (text) => text);", value));
    out.report(spot.change(this::words).asGuess().contrived().trying(printing));
  }

  /** What users pass for a type parameter has to fit its constraint. */
  private void constraints(StepResult out) {
    boolean bothOpen =
        Stream.of(before, after)
            .allMatch(type -> type.is(TypeFlag.TYPE_PARAMETER) && !type.isThis());
    Type old = bothOpen && spot.isInput ? before.constraint() : null;
    Type next = old == null ? null : after.constraint();
    if (old != null && next != null && hasMembers(old) && hasMembers(next)) {
      UsePosition inner = spot.copy();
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
  private boolean byName(Optional<Named> oldName, Optional<Named> newName, StepResult out) {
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
    Export export = walk.exports.of(old.symbol(), Side.BEFORE);
    boolean isComputed = Shapes.isComputed(before) || Shapes.isComputed(after);
    if (export != null) {
      if (!old.isValue()) {
        out.reach(export, spot.isInput, spot);
      }
    } else if (walk.drift.touches(old.symbol(), Side.BEFORE)
        || walk.drift.touches(next.symbol(), Side.AFTER)
        || !walk.drift
            .keyOf(old.symbol(), Side.BEFORE)
            .equals(walk.drift.keyOf(next.symbol(), Side.AFTER))) {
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
        && areSettled(oldArguments, Side.BEFORE, SETTLED_DEPTH)
        && areSettled(newArguments, Side.AFTER, SETTLED_DEPTH)) {
      return true;
    }
    boolean isAlias = old.symbol().is(SymbolFlag.TYPE_ALIAS);
    List<UsePosition.Opening> ways =
        old.isOfLibrary() && !spot.isInput && spot.cover == null
            ? Contents.waysInto(old.symbol().name())
            : List.of();
    if (!ways.isEmpty()) {
      for (int at = 0; at < ways.size(); at++) {
        walk.meet(oldArguments.get(at), newArguments.get(at), spot.part("", "", ways.get(at)), out);
      }
      covered(
          oldArguments.subList(ways.size(), count),
          newArguments.subList(ways.size(), count),
          false,
          out);
      return true;
    }
    // Which way an argument goes shows only in the members of the instance.
    boolean hasWays = !holdsItsArguments(old) && !(spot.isInput && !ObjectPair.canBeBuilt(before));
    boolean opens = isAlias || (hasWays && !(lookAlike && old.isOfLibrary()));
    // The members of a public type that give further instances of it would lead on for ever.
    boolean leadsOn = export != null && !isAlias && spot.instances > 0;
    boolean isCostly =
        !isAlias && !lookAlike && before.properties().size() > MEMBERS_OF_A_SMALL_TYPE;
    boolean stops =
        lookAlike
            ? leadsOn
            : isCostly
                && (leadsOn
                    || Shapes.anyPart(before, part -> part.is(TypeFlag.DEFERRED), named -> false));
    if (opens && !isComputed && !stops && Budget.COMPARED_INSTANCES.allows(spot.instances + 1L)) {
      return false;
    }
    covered(oldArguments, newArguments, isComputed || (opens && (isAlias || lookAlike)), out);
    if (!lookAlike && (isComputed || (hasWays && !isAlias && !(isCostly && leadsOn)))) {
      // Assignability lets other arguments pass: by way of methods, or before a type is computed.
      out.report(whole().needingProof());
    }
    return true;
  }

  /** A promise or a collection of the library, whose arguments go where it goes. */
  private boolean holdsItsArguments(Named named) {
    return named.isOfLibrary()
        && hasMembers(before)
        && ObjectPair.membersOf(before).keySet().stream()
            .anyMatch(
                List.of("then", "next", "length", "[Symbol.iterator]", "[Symbol.asyncIterator]")
                    ::contains);
  }

  /** The generic forms of two instances, which unlike the instances cannot go on for ever. */
  private void definitions(Named old, Named next, StepResult out) {
    if (old.symbol().is(SymbolFlag.TYPE_ALIAS) && next.symbol().is(SymbolFlag.TYPE_ALIAS)) {
      UsePosition inner = spot.coveredBy(whole(), spot.isInput);
      inner.isPartial = true;
      Type oldType = old.symbol().declaredType();
      Type newType = next.symbol().declaredType();
      out.once(
          List.of(oldType, newType, spot.changed.key()),
          later -> new TypePair(walk, oldType, newType, inner).operands(later));
    }
  }

  private void operands(StepResult out) {
    List<Type> old = Types.operands(before);
    List<Type> next = Types.operands(after);
    if (Shapes.operatorOf(before).equals(Shapes.operatorOf(after)) && old.size() == next.size()) {
      covered(old, next, true, out);
    } else {
      report(whole(), out);
    }
  }

  /** Whether nothing inside them has changed in a way that depends on where they stand. */
  private boolean areSettled(List<Type> types, Side side, int depth) {
    return types.stream().allMatch(type -> depth > 0 && isSettled(type, side, depth - 1));
  }

  private boolean isSettled(Type type, Side side, int depth) {
    Optional<Named> named =
        Named.byDeclaration(type)
            .filter(name -> name.symbol().is(SymbolFlag.CLASS))
            .or(() -> Named.of(type));
    if (named.isEmpty()) {
      return !(type.is(TypeFlag.OBJECT) && Types.isObject(type) && !Types.hasOpenKeys(type))
          && areSettled(Types.operands(type), side, depth);
    }
    Symbol symbol = named.get().symbol();
    Export export = walk.exports.of(symbol, side);
    boolean isKnown =
        !walk.drift.touches(symbol, side)
            || (export != null
                && (symbol.is(SymbolFlag.CLASS)
                    || Shapes.isComputed(type)
                    || export.equals(spot.owner)));
    return isKnown && areSettled(named.get().arguments(), side, depth);
  }

  /** Follows parts that no code reaches alone. A difference in one has the whole type tested. */
  private void covered(List<Type> old, List<Type> next, boolean isPartial, StepResult out) {
    Suspect whole =
        spot.cover == null
            ? whole().probing(everydayUses()).probing(spot.inference.calls())
            : spot.cover;
    UsePosition inner = spot.coveredBy(whole, spot.isInput);
    inner.isPartial |= isPartial;
    for (int at = 0; at < old.size(); at++) {
      walk.meet(old.get(at), next.get(at), inner, out);
    }
  }

  private void lists(StepResult out) {
    List<Type> old = before.typeArguments();
    List<Type> next = after.typeArguments();
    boolean isAlike = Shapes.operatorOf(before).equals(Shapes.operatorOf(after));
    boolean hasSameElements =
        before.isTuple() && after.isTuple() && before.elements().equals(after.elements());
    if (!isAlike && (hasSameElements || (before.isArray() && after.isArray()))) {
      out.report(whole().probing(spot.inference.calls()));
    } else if (!isAlike) {
      report(whole(), out);
    }
    if (before.isTuple() && before.elements().contains(Type.Element.OPTIONAL)) {
      out.report(ExactOptionals.ofTuple(before, spot));
    }
    if (before.isArray() && after.isArray()) {
      walk.meet(
          old.get(0),
          next.get(0),
          spot.isInput
              ? spot.wrapped("[]", "an element", (use, value) -> "[" + value.get() + "]")
              : spot.part("[]", "an element", Contents::loop),
          out);
    } else if (hasSameElements
        && !spot.isInput
        && before.elements().stream()
            .allMatch(element -> element.compareTo(Type.Element.REST) < 0)) {
      for (int at = 0; at < old.size(); at++) {
        String index = "[" + at + "]";
        walk.meet(
            old.get(at),
            next.get(at),
            spot.part(index, "element " + at, (use, list, onward) -> onward.apply(list + index)),
            out);
      }
    } else if (hasSameElements) {
      covered(old, next, false, out);
    }
  }
}
