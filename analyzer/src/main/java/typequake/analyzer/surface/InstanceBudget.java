package typequake.analyzer.surface;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** Decides which instances of generic types the walk looks into. */
final class InstanceBudget {
  /** Instances can nest without end, so the walk follows only so many. */
  private static final int INSTANCE_DEPTH = 4;

  private static final int INSTANCES_OF_ONE_TYPE = 12;

  private static final int PROPERTIES_OF_INSTANCES = 400;

  private final Map<String, Integer> spent = new HashMap<>();

  boolean allows(Use use) {
    Type type = use.type();
    List<Type> arguments = type.isReference() ? type.typeArguments() : type.aliasArguments();
    boolean changesNothing =
        !arguments.isEmpty()
            && arguments.stream()
                .allMatch(argument -> argument.is(TypeFlag.TYPE_PARAMETER | TypeFlag.TOP));
    if (changesNothing || use.instanceDepth() >= INSTANCE_DEPTH) {
      return false;
    }
    Symbol symbol = type.symbol();
    if (symbol == null || (!use.isInsideInstance() && !type.isReference())) {
      return true;
    }
    int cost =
        Math.max(
            PROPERTIES_OF_INSTANCES / INSTANCES_OF_ONE_TYPE, type.target().properties().size());
    return spent.merge(
            type.isReference() ? symbol.identity() : use.place().handle(), cost, Integer::sum)
        <= PROPERTIES_OF_INSTANCES;
  }
}
