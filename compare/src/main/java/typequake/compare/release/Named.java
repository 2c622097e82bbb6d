package typequake.compare.release;

import java.util.List;
import java.util.Optional;
import typequake.analyzer.surface.Types;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/**
 * The name of a type, with its arguments.
 *
 * @param isValue whether the type is that of the value, as {@code typeof} gives it
 */
record Named(Symbol symbol, List<Type> arguments, boolean isValue) {
  static Optional<Named> byAlias(Type type) {
    return Optional.ofNullable(type.aliasSymbol())
        .map(alias -> new Named(alias, type.aliasArguments(), false));
  }

  /** As a class, an interface, an enum or a value. */
  static Optional<Named> byDeclaration(Type type) {
    Symbol symbol =
        type.is(TypeFlag.OBJECT | TypeFlag.ENUM | TypeFlag.ENUM_LITERAL | TypeFlag.STRING_MAPPING)
            ? type.symbol()
            : null;
    if (symbol == null || Types.isList(type)) {
      return Optional.empty();
    }
    if (type.is(TypeFlag.STRING_MAPPING)) {
      return Optional.of(new Named(symbol, List.of(type.target()), false));
    }
    if (!type.is(TypeFlag.OBJECT)) {
      return Optional.of(new Named(symbol, List.of(), false))
          .filter(named -> symbol.is(SymbolFlag.ENUM));
    }
    if (type.isReference() || type.isClassOrInterface()) {
      return Optional.of(new Named(symbol, type.typeArguments(), false));
    }
    boolean isValue =
        !type.isInstantiated()
            && symbol.is(
                SymbolFlag.FUNCTION | SymbolFlag.CLASS | SymbolFlag.MODULE | SymbolFlag.ENUM);
    return isValue ? Optional.of(new Named(symbol, List.of(), true)) : Optional.empty();
  }

  static Optional<Named> of(Type type) {
    return byAlias(type).or(() -> byDeclaration(type));
  }

  boolean isOfLibrary() {
    return symbol.isDeclaredIn(Types::isLibrary);
  }
}
