package typequake.rules.optionality;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Types;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** A property that may be undefined in a source type, and only missing in a target type. */
record Mismatch(Symbol source, Symbol target) {
  static final int DEPTH = Budget.MISMATCH_DEPTH.limit();

  /** One that could keep the source from fitting. A witness then shows whether it does. */
  static @Nullable Mismatch between(Type source, Type target) {
    return mismatch(source, target, DEPTH, new HashSet<>());
  }

  private static @Nullable Mismatch mismatch(
      Type source, Type target, int depth, Set<List<Type>> seen) {
    if (source.equals(target)
        || source.is(TypeFlag.PRIMITIVE)
        || target.is(TypeFlag.PRIMITIVE | TypeFlag.TOP)
        || !Budget.MISMATCH_DEPTH.allows(DEPTH - depth + 1L)
        || !seen.add(List.of(source, target))) {
      return null;
    }
    List<List<Type>> inner = new ArrayList<>();
    if (source.is(TypeFlag.UNION) || target.is(TypeFlag.UNION)) {
      objectsIn(source)
          .forEach(from -> objectsIn(target).forEach(to -> inner.add(List.of(from, to))));
      return firstMismatch(inner, depth, seen);
    } else if (source.isReference()
        && target.isReference()
        && (source.target().equals(target.target()) || (source.isArray() && target.isArray()))) {
      IntStream.range(0, source.typeArguments().size())
          .forEach(
              i ->
                  inner.add(List.of(source.typeArguments().get(i), target.typeArguments().get(i))));
    } else if (Types.isObject(source) && Types.isObject(target)) {
      boolean areDeclared =
          Stream.of(source, target).allMatch(type -> type.target().isClassOrInterface());
      List<Symbol> shared = new ArrayList<>();
      for (Symbol declared : target.declaredProperties()) {
        Symbol counterpart = source.generic().property(declared.name());
        // Methods lead on to ever new instances, so only the outermost type's own are followed.
        boolean isInherited =
            counterpart != null && counterpart.identity().equals(declared.identity());
        if (counterpart == null
            || (isInherited && areDeclared)
            || (declared.is(SymbolFlag.METHOD) && (isInherited || depth < DEPTH))) {
          continue;
        }
        shared.add(declared);
      }
      Function<Symbol, Symbol> inSource =
          declared ->
              source.instantiated(
                  Objects.requireNonNull(source.generic().property(declared.name())));
      source
          .checker()
          .inWaves(
              shared,
              declared -> inSource.apply(declared).type(),
              declared -> target.instantiated(declared).type());
      for (Symbol declared : shared) {
        Symbol given = inSource.apply(declared);
        Symbol wanted = target.instantiated(declared);
        if (mayOnlyBeMissing(wanted) && holdsUndefined(given)) {
          return new Mismatch(given, wanted);
        }
        inner.add(List.of(given.type(), wanted.type()));
      }
      if (Types.calls(source).size() == 1 && Types.calls(target).size() == 1) {
        inner.add(
            List.of(Types.calls(source).get(0).result(), Types.calls(target).get(0).result()));
      }
    }
    return firstMismatch(inner, depth - 1, seen);
  }

  private static List<Type> objectsIn(Type type) {
    return Budget.MISMATCH_MEMBERS.take(
        type.members().stream()
            .filter(member -> member.is(TypeFlag.OBJECT | TypeFlag.INTERSECTION)));
  }

  private static @Nullable Mismatch firstMismatch(
      List<List<Type>> pairs, int depth, Set<List<Type>> seen) {
    for (List<Type> pair : pairs) {
      Mismatch found = mismatch(pair.get(0), pair.get(1), depth, seen);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  static boolean mayOnlyBeMissing(Symbol property) {
    return property.isOptional() && !Types.admitsUndefined(Types.written(property));
  }

  static boolean holdsUndefined(Symbol property) {
    return Types.hasMember(
        property.isOptional() ? Types.written(property) : property.type(), TypeFlag.UNDEFINED);
  }
}
