package typequake.rules.optionality;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Types;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** The names of the data properties that pass a test, in a type or in the objects that it holds. */
final class NestedNames {
  /** What one type adds by itself, and the types that it leads to. */
  private record Level(List<String> names, List<Type> held, List<Symbol> data) {}

  private final Predicate<Symbol> test;
  private final Predicate<String> isFollowed;
  private final Map<Type, Level> levels = new HashMap<>();
  private final Map<List<Object>, Set<String>> known = new HashMap<>();

  /** Asks the compiler level by level for all that these types will need. */
  NestedNames(
      Predicate<Symbol> test, Predicate<String> isFollowed, List<Type> types, Checker checker) {
    this.isFollowed = isFollowed;
    this.test = test;
    List<Type> next = types;
    for (int depth = 0; depth < Mismatch.DEPTH; depth++) {
      // The members of a union lie at its own depth.
      List<Type> unions =
          next.stream().filter(type -> type.is(TypeFlag.UNION) && mayHold(type)).toList();
      learn(unions, checker);
      List<Type> level = new ArrayList<>(next);
      unions.forEach(union -> level.addAll(union.parts()));
      next = learn(level, checker);
    }
  }

  /** The generic type itself is among the uses, and its instances would repeat it at great cost. */
  static boolean isLargeInstance(Type type) {
    return type.isAppliedReference()
        && !Types.isList(type)
        && !Budget.FLOW_PROPERTIES.allows(type.target().properties().size());
  }

  Set<String> in(Type type) {
    return in(type, Mismatch.DEPTH);
  }

  /** The names of the properties that pass the test, or that hold an object with one that does. */
  Set<String> onTheWay() {
    Set<String> names = new HashSet<>();
    for (Level level : levels.values()) {
      names.addAll(level.names());
      level.data().stream()
          .filter(property -> !in(property.type(), Mismatch.DEPTH - 1).isEmpty())
          .forEach(property -> names.add(property.name()));
    }
    return names;
  }

  private Set<String> in(Type type, int depth) {
    Level level = levels.get(type);
    if (depth == 0 || level == null) {
      return Set.of();
    }
    Set<String> names = known.get(List.of(type, depth));
    if (names == null) {
      names = new HashSet<>(level.names());
      for (Type held : level.held()) {
        names.addAll(in(held, type.is(TypeFlag.UNION) ? depth : depth - 1));
      }
      known.put(List.of(type, depth), names);
    }
    return names;
  }

  /** Records the level of each new type, and returns the types that those hold. */
  private List<Type> learn(List<Type> types, Checker checker) {
    List<Type> fresh =
        types.stream()
            .filter(type -> mayHold(type) && !levels.containsKey(type))
            .distinct()
            .toList();
    checker.inWaves(fresh, type -> levels.put(type, levelOf(type)));
    return fresh.stream()
        .flatMap(type -> requireNonNull(levels.get(type)).held().stream())
        .toList();
  }

  private Level levelOf(Type type) {
    if (type.is(TypeFlag.UNION)) {
      return new Level(List.of(), type.parts(), List.of());
    }
    if (Types.isList(type) || (type.isReference() && isBuiltIn(type)) || isLargeInstance(type)) {
      return new Level(List.of(), type.typeArguments(), List.of());
    }
    if (!Types.isObject(type)) {
      return new Level(List.of(), List.of(), List.of());
    }
    List<Symbol> data =
        type.checker()
            .mapInWaves(
                type.declaredProperties().stream()
                    .filter(
                        property ->
                            !property.is(SymbolFlag.METHOD) && isFollowed.test(property.name()))
                    .toList(),
                type::instantiated);
    type.checker().prefetchTypesOf(data);
    data.forEach(property -> Types.prefetchWritten(property, type.checker()));
    List<Type> held =
        data.stream().map(Symbol::type).filter(NestedNames::mayHold).distinct().toList();
    held.forEach(Type::prefetchMembersOfUnion);
    // The DOM's types hold each other without end.
    return new Level(
        data.stream().filter(test).map(Symbol::name).toList(),
        isBuiltIn(type) ? List.of() : held,
        data);
  }

  private static boolean mayHold(Type type) {
    return type.is(TypeFlag.OBJECT | TypeFlag.UNION | TypeFlag.INTERSECTION)
        && !type.is(TypeFlag.BOOLEAN | TypeFlag.ENUM_LITERAL);
  }

  private static boolean isBuiltIn(Type type) {
    return type.isDeclaredIn(Types::isLibrary) && !type.isMapped();
  }
}
