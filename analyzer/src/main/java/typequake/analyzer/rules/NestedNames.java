package typequake.analyzer.rules;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typequake.analyzer.surface.Types;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** The names of the data properties that pass a test, in a type or in the objects that it holds. */
final class NestedNames {
  private static final int LARGE = 30;

  private final Predicate<Symbol> test;
  private final Map<List<Object>, Set<String>> known = new HashMap<>();

  NestedNames(Predicate<Symbol> test) {
    this.test = test;
  }

  /** The generic type itself is among the uses, and its instances would repeat it at great cost. */
  static boolean isLargeInstance(Type type) {
    return type.isAppliedReference() && type.target().properties().size() > LARGE;
  }

  /** Asks level by level for what {@link #in} would ask type by type. */
  static void prefetch(List<Type> types, int depth) {
    types.stream()
        .collect(groupingBy(Type::checker, LinkedHashMap::new, toList()))
        .forEach((checker, own) -> prefetch(checker, own, depth, new HashSet<>()));
  }

  private static void prefetch(Checker checker, List<Type> types, int depth, Set<Type> seen) {
    List<Type> level = types.stream().filter(type -> mayHold(type) && seen.add(type)).toList();
    if (depth == 0 || level.isEmpty()) {
      return;
    }
    checker.lookahead().outlines(level);
    prefetch(
        checker,
        level.stream()
            .filter(type -> type.is(TypeFlag.UNION))
            .flatMap(type -> type.parts().stream())
            .toList(),
        depth,
        seen);
    List<Type> objects =
        level.stream().filter(type -> !isContainer(type) && Types.isObject(type)).toList();
    checker.lookahead().properties(objects);
    checker.prefetchTypesOf(objects.stream().flatMap(type -> data(type).stream()).toList());
    prefetch(
        checker,
        objects.stream()
            .filter(type -> !isBuiltIn(type))
            .flatMap(type -> data(type).stream())
            .map(Symbol::type)
            .toList(),
        depth - 1,
        seen);
  }

  Set<String> in(Type type, int depth) {
    if (depth == 0 || !mayHold(type)) {
      return Set.of();
    }
    Set<String> names = known.get(List.of(type, depth));
    if (names == null) {
      names = new TreeSet<>();
      known.put(List.of(type, depth), names);
      collect(type, depth, names);
    }
    return names;
  }

  private void collect(Type type, int depth, Set<String> names) {
    if (isContainer(type)) {
      Stream.concat(type.parts().stream(), type.typeArguments().stream())
          .forEach(
              part ->
                  names.addAll(Set.copyOf(in(part, type.is(TypeFlag.UNION) ? depth : depth - 1))));
    } else if (Types.isObject(type)) {
      boolean isBuiltIn = isBuiltIn(type);
      List<Symbol> data = data(type);
      type.checker().prefetchTypesOf(data);
      for (Symbol property : data) {
        if (test.test(property)) {
          names.add(property.name());
        }
        // The DOM's types hold each other without end.
        names.addAll(isBuiltIn ? Set.of() : Set.copyOf(in(property.type(), depth - 1)));
      }
    }
  }

  private static boolean mayHold(Type type) {
    return type.is(TypeFlag.OBJECT | TypeFlag.UNION | TypeFlag.INTERSECTION)
        && !type.is(TypeFlag.BOOLEAN | TypeFlag.ENUM_LITERAL);
  }

  /** Whether only its members or its type arguments are looked into. */
  private static boolean isContainer(Type type) {
    return type.is(TypeFlag.UNION)
        || Types.isList(type)
        || isLargeInstance(type)
        || (type.isReference() && isBuiltIn(type));
  }

  private static boolean isBuiltIn(Type type) {
    Symbol symbol = type.symbol();
    return symbol != null
        && !type.isMapped()
        && symbol.declaringFiles().stream().anyMatch(Types::isLibrary);
  }

  private static List<Symbol> data(Type type) {
    return type.properties().stream().filter(property -> !property.is(SymbolFlag.METHOD)).toList();
  }
}
