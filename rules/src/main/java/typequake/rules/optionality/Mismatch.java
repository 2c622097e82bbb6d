package typequake.rules.optionality;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Types;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** A property that may be undefined in a source type, and only missing in a target type. */
record Mismatch(Symbol source, Symbol target) {
  static final int DEPTH = Budget.MISMATCH_DEPTH.limit();

  record Pair(Type source, Type target) {}

  /**
   * One that could keep the source from fitting. A witness then shows whether it does.
   *
   * @param inVain to which depth pairs were searched before, since types share most of their parts
   */
  static @Nullable Mismatch between(Type source, Type target, Map<Pair, Integer> inVain) {
    Map<Pair, Integer> seen = new HashMap<>();
    Mismatch found =
        mismatch(
            source,
            target,
            DEPTH,
            (pair, depth) ->
                inVain.getOrDefault(pair, 0) < depth && seen.putIfAbsent(pair, depth) == null);
    if (found == null) {
      inVain.putAll(seen);
    }
    return found;
  }

  private static @Nullable Mismatch mismatch(
      Type source, Type target, int depth, BiPredicate<Pair, Integer> isNew) {
    if (source.equals(target)
        || source.is(TypeFlag.PRIMITIVE)
        || target.is(TypeFlag.PRIMITIVE | TypeFlag.TOP)
        || !Budget.MISMATCH_DEPTH.allows(DEPTH - depth + 1L)
        || !isNew.test(new Pair(source, target), depth)) {
      return null;
    }

    List<Pair> inner = new ArrayList<>();
    boolean hasUnion = source.is(TypeFlag.UNION) || target.is(TypeFlag.UNION);
    if (hasUnion) {
      objectsIn(source)
          .forEach(from -> objectsIn(target).forEach(to -> inner.add(new Pair(from, to))));
    } else if (source.isReference()
        && target.isReference()
        && (source.target().equals(target.target()) || (source.isArray() && target.isArray()))) {
      for (int i = 0; i < source.typeArguments().size(); i++) {
        inner.add(new Pair(source.typeArguments().get(i), target.typeArguments().get(i)));
      }
    } else if (Types.isObject(source) && Types.isObject(target)) {
      for (Mismatch shared : sharedProperties(source, target, depth == DEPTH)) {
        if (mayOnlyBeMissing(shared.target) && holdsUndefined(shared.source)) {
          return shared;
        }
        inner.add(new Pair(shared.source.type(), shared.target.type()));
      }
      if (Types.calls(source).size() == 1 && Types.calls(target).size() == 1) {
        inner.add(
            new Pair(Types.calls(source).get(0).result(), Types.calls(target).get(0).result()));
      }
    }

    source.checker().inWaves(inner, Mismatch::prefetchResults);
    for (Pair pair : inner) {
      Mismatch found = mismatch(pair.source, pair.target, hasUnion ? depth : depth - 1, isNew);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Most pairs are methods, which the search would else ask about one by one. */
  private static void prefetchResults(Pair pair) {
    if (!pair.source.equals(pair.target)
        && Types.calls(pair.source).size() == 1
        && Types.calls(pair.target).size() == 1) {
      pair.source
          .checker()
          .inWaves(List.of(pair.source, pair.target), type -> Types.calls(type).get(0).result());
    }
  }

  /** The properties of one name in both types that could disagree. */
  private static List<Mismatch> sharedProperties(Type source, Type target, boolean isOutermost) {
    boolean areDeclared =
        source.target().isClassOrInterface() && target.target().isClassOrInterface();
    List<Mismatch> declared = new ArrayList<>();
    Set<String> restated =
        isOutermost && !areDeclared && source.isClassOrInterface()
            ? namesBeside(source, target)
            : null;
    for (Symbol wanted : target.declaredProperties()) {
      if (restated != null && !restated.contains(wanted.name())) {
        continue;
      }
      Symbol given = source.generic().property(wanted.name());
      boolean isInherited = given != null && given.identity().equals(wanted.identity());
      // Methods lead on to ever new instances, so only the outermost type's own are followed.
      boolean isSkippedMethod = wanted.is(SymbolFlag.METHOD) && (isInherited || !isOutermost);
      if (given != null && !(isInherited && areDeclared) && !isSkippedMethod) {
        declared.add(new Mismatch(given, wanted));
      }
    }

    Checker checker = source.checker();
    checker.inWaves(
        declared,
        each -> source.instantiated(each.source).type(),
        each -> target.instantiated(each.target).type());
    return declared.stream()
        .map(
            each ->
                new Mismatch(source.instantiated(each.source), target.instantiated(each.target)))
        .toList();
  }

  /** The names of the members that a type does not get from this ancestor. */
  private static Set<String> namesBeside(Type type, Type ancestor) {
    Set<String> names = new HashSet<>();
    Set<Type> seen = new HashSet<>(List.of(ancestor));
    for (Deque<Type> open = new ArrayDeque<>(List.of(type)); !open.isEmpty(); ) {
      Type next = open.remove();
      if (seen.add(next)) {
        next.generic().ownProperties().forEach(property -> names.add(property.name()));
        open.addAll(next.generic().baseTypes());
      }
    }
    return names;
  }

  private static List<Type> objectsIn(Type type) {
    return Budget.MISMATCH_MEMBERS.take(
        type.members().stream()
            .filter(member -> member.is(TypeFlag.OBJECT | TypeFlag.INTERSECTION)));
  }

  static boolean mayOnlyBeMissing(Symbol property) {
    return property.isOptional() && !Types.admitsUndefined(Types.written(property));
  }

  static boolean holdsUndefined(Symbol property) {
    return Types.hasMember(
        property.isOptional() ? Types.written(property) : property.type(), TypeFlag.UNDEFINED);
  }
}
