package typequake.analyzer.surface;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import typequake.analyzer.Budget;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** Decides which instances of generic types the walk looks into. */
final class InstanceBudget {
  /** However small a generic type is, no more of its instances fit the budget. */
  private static final int INSTANCES_OF_ONE_TYPE = 12;

  /** What an instance takes from the account of its generic type, or of its place. */
  record Charge(String account, int properties) {
    static final Charge NONE = new Charge("", 0);
  }

  private final Map<String, Integer> spent = new HashMap<>();

  /** Empty for an instance that is the same as its generic type. */
  static Optional<Charge> price(Use use) {
    Type type = use.type();
    List<Type> arguments = type.isReference() ? type.typeArguments() : type.aliasArguments();
    boolean changesNothing =
        !arguments.isEmpty()
            && arguments.stream()
                .allMatch(argument -> argument.is(TypeFlag.TYPE_PARAMETER | TypeFlag.TOP));
    if (changesNothing) {
      return Optional.empty();
    }
    Symbol symbol = type.symbol();
    if (symbol == null || (!use.isInsideInstance() && !type.isReference())) {
      return Optional.of(Charge.NONE);
    }
    return Optional.of(
        new Charge(
            type.isReference() ? symbol.identity() : use.place().handle(),
            Math.max(
                Budget.INSTANCE_PROPERTIES.limit() / INSTANCES_OF_ONE_TYPE,
                type.target().properties().size())));
  }

  boolean pays(Use use, Charge charge) {
    return Budget.INSTANCE_DEPTH.allows(use.instanceDepth() + 1L)
        && Budget.INSTANCE_PROPERTIES.allows(
            spent.merge(charge.account(), charge.properties(), Integer::sum));
  }
}
