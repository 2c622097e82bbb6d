package typequake.compiler;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Asks ahead for what several getters give.
 *
 * @deprecated {@link Checker#inWaves} does that for any getter
 */
@Deprecated
public final class Lookahead {
  private final Checker checker;

  Lookahead(Checker checker) {
    this.checker = checker;
  }

  public void symbols(Collection<Type> types) {
    checker.inWaves(types, Type::symbol);
  }

  public void outlines(Collection<Type> types) {
    checker.inWaves(types, Type::symbol, Type::parts, Type::typeArguments, Type::aliasArguments);
  }

  public void typeParameters(Collection<Type> parameters) {
    checker.inWaves(parameters, Type::symbol, Type::defaultType);
  }

  public void calls(Collection<Type> types) {
    checker.inWaves(types, type -> type.signatures(Signature.Sort.CALL));
  }

  public void properties(Collection<Type> types) {
    checker.inWaves(types, Type::properties);
  }

  public void members(Collection<Type> types) {
    checker.inWaves(
        types,
        Type::indexSignatures,
        Type::baseTypes,
        type -> Arrays.stream(Signature.Sort.values()).forEach(type::signatures));
  }

  public void instances(Map<Type, List<Symbol>> declared) {
    checker.inWaves(
        declared.entrySet(), each -> checker.inWaves(each.getValue(), each.getKey()::instantiated));
  }

  public void declaredTypes(Collection<Symbol> symbols) {
    checker.inWaves(symbols, Symbol::declaredType);
  }

  public void signatures(Collection<Signature> signatures) {
    checker.inWaves(
        signatures, Signature::parameters, Signature::typeParameters, Signature::result);
  }
}
