package typequake.rules.peers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.PublicApi.Root;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.IndexSignature;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/**
 * A place where a host takes plugins: an option {@code plugins}, or a function that adds one.
 *
 * @param accepted one of the types that a plugin may have there
 * @param giving writes the statement that hands over a plugin
 */
record PluginSlot(
    String name, Symbol symbol, Type accepted, BiFunction<Draft, String, String> giving) {
  private static final List<String> ADDERS = List.of("use", "register");

  static List<PluginSlot> in(Root export) {
    Symbol symbol = export.symbol();
    List<PluginSlot> slots = new ArrayList<>();
    if (symbol.is(SymbolFlag.FUNCTION) && ADDERS.contains(symbol.name())) {
      addCalls(symbol.name(), symbol, draft -> draft.name(export.name()), slots);
    }
    if (!symbol.is(SymbolFlag.CLASS | SymbolFlag.INTERFACE | SymbolFlag.TYPE_ALIAS)) {
      return slots;
    }
    Type type = symbol.declaredType();
    List<String> arguments = Collections.nCopies(Surface.parametersOf(symbol).size(), "any");
    Function<Draft, String> owner = draft -> Code.applied(draft.name(export.name()), arguments);
    for (String adder : ADDERS) {
      Symbol method = type.lookUp(adder);
      if (method != null && Types.isPublic(method)) {
        Function<Draft, String> callee =
            draft -> Code.read(draft.value("host", owner.apply(draft)), adder);
        addCalls(symbol.name() + "." + adder, method, callee, slots);
      }
    }
    // A required one belongs to what the host hands out, such as a resolved configuration.
    Symbol option = type.lookUp("plugins");
    if (option != null && option.isOptional()) {
      List<IndexSignature> byName = Types.single(option.type()).indexSignatures();
      boolean isKeyed = !byName.isEmpty() && byName.get(0).key().is(TypeFlag.STRING);
      BiFunction<Draft, String, String> giving =
          (draft, plugin) ->
              draft.assign(
                  draft.lookup(owner.apply(draft), "plugins"),
                  isKeyed ? Code.object("named", plugin) : "[" + plugin + "]");
      for (Type each : objectsIn(isKeyed ? byName.get(0).value() : option.type())) {
        slots.add(new PluginSlot(symbol.name() + ".plugins", option, each, giving));
      }
    }
    return slots;
  }

  private static void addCalls(
      String name, Symbol function, Function<Draft, String> callee, List<PluginSlot> slots) {
    for (Signature signature : Types.calls(function.type())) {
      int others = Math.max(0, Signatures.fixed(signature) - 1);
      BiFunction<Draft, String, String> giving =
          (draft, plugin) ->
              "%s(%s%s);".formatted(callee.apply(draft), plugin, ", null as never".repeat(others));
      if (signature.parameterCount() > 0) {
        objectsIn(Types.bound(signature.parameterType(0)))
            .forEach(each -> slots.add(new PluginSlot(name, function, each, giving)));
      }
    }
  }

  /** The objects among its members, and among those of its arrays. */
  private static List<Type> objectsIn(Type type) {
    return type.members().stream()
        .flatMap(each -> Types.element(each).members().stream())
        .filter(Types::isObject)
        .distinct()
        .toList();
  }

  /** How much speaks for a value of this type being meant for the slot; 0 if it is not. */
  int likeness(Type plugin) {
    if (Types.isFunction(accepted) || Types.isFunction(plugin)) {
      Symbol given = firstParameter(accepted);
      return given != null && given.equals(firstParameter(plugin)) ? 1 : 0;
    }
    List<Symbol> wanted = accepted.properties();
    Predicate<Symbol> isThere = each -> plugin.property(each.name()) != null;
    return wanted.stream().allMatch(isThere.or(Symbol::isOptional))
        ? (int) wanted.stream().filter(isThere).count()
        : 0;
  }

  /** What the type of a function's first parameter is called. */
  private static @Nullable Symbol firstParameter(Type function) {
    List<Signature> calls = Types.calls(function);
    return calls.isEmpty() || calls.get(0).parameterCount() == 0
        ? null
        : calls.get(0).parameterType(0).symbol();
  }
}
