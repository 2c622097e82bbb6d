package typequake.analyzer.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typequake.analyzer.surface.Types;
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
    return type.isReference()
        && !type.target().equals(type)
        && type.target().properties().size() > LARGE;
  }

  Set<String> in(Type type, int depth) {
    if (depth == 0
        || !type.is(TypeFlag.OBJECT | TypeFlag.UNION | TypeFlag.INTERSECTION)
        || type.is(TypeFlag.BOOLEAN | TypeFlag.ENUM_LITERAL)) {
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
    Symbol symbol = type.symbol();
    boolean isBuiltIn =
        symbol != null
            && !type.isMapped()
            && symbol.declaringFiles().stream().anyMatch(Types::isLibrary);
    if (type.is(TypeFlag.UNION)
        || Types.isList(type)
        || isLargeInstance(type)
        || (isBuiltIn && type.isReference())) {
      Stream.concat(type.parts().stream(), type.typeArguments().stream())
          .forEach(
              part ->
                  names.addAll(Set.copyOf(in(part, type.is(TypeFlag.UNION) ? depth : depth - 1))));
    } else if (Types.isObject(type)) {
      List<Symbol> data =
          type.properties().stream().filter(property -> !property.is(SymbolFlag.METHOD)).toList();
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
}
