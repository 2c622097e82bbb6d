package typequake.analyzer.witness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/**
 * Writes a resolved type so that a consumer's file can use it. The compiler's own printer will not
 * do: it uses names that only the package can see.
 */
final class TypePrinter extends TypeWriter {
  private static final TypeExpression SAMPLE = TypeExpression.word("{ id: string }");
  private final Surface surface;
  private final Scope scope;
  private final Filling filling;
  private final Function<Use, TypeExpression> routes;

  private final Map<Type, Type> proposed = new HashMap<>();
  private final List<TypeExpression> openParameters = new ArrayList<>();
  private final Set<Type> printing = new HashSet<>();
  private final Set<Type> routing = new HashSet<>();
  private boolean avoidsRoutes;
  private boolean hasChosen;
  private int steps;

  TypePrinter(Surface surface, Scope scope, Filling filling, Function<Use, TypeExpression> routes) {
    this.surface = surface;
    this.scope = scope;
    this.filling = filling;
    this.routes = routes;
  }

  /** Whether another {@link Filling} could give another text. */
  boolean hasChosen() {
    return hasChosen;
  }

  /** The type parameters that a probe has to declare. */
  List<TypeExpression> openParameters() {
    return openParameters;
  }

  void fill(Type parameter, TypeExpression type) {
    fills.putIfAbsent(parameter, type);
  }

  /** Proposes an argument, which counts unless a rule fills the parameter before it is printed. */
  void propose(Type parameter, Type argument) {
    if (!parameter.equals(argument)) {
      proposed.putIfAbsent(parameter, argument);
    }
  }

  @Override
  protected String declare(Type parameter, String hint) {
    return scope.fresh(hint);
  }

  List<TypeExpression> printAll(List<Type> types) {
    return types.stream().map(this::print).toList();
  }

  @Override
  public TypeExpression print(Type type) {
    if (type.is(TypeFlag.TYPE_PARAMETER)) {
      return filled(type);
    }
    if (!Budget.PRINT_STEPS.allows(++steps) || !Budget.PRINT_DEPTH.allows(printing.size())) {
      throw new Unwritable("a type is too large to write out");
    }
    TypeExpression named = byName(type);
    if (named != null) {
      return named;
    }
    boolean isOpaque =
        type.is(
                TypeFlag.CONDITIONAL
                    | TypeFlag.ENUM
                    | TypeFlag.ENUM_LITERAL
                    | TypeFlag.UNIQUE_SYMBOL)
            || type.isMapped()
            || (type.aliasSymbol() != null && type.aliasArguments().isEmpty())
            || type.isClassOrInterface()
            || (type.isReference() && !Types.isList(type));
    TypeExpression form = isOpaque ? byRoute(type) : null;
    if (form == null && printing.add(type)) {
      try {
        form = structure(type);
      } catch (Unwritable e) {
        form = null;
      } finally {
        printing.remove(type);
      }
    }
    form = form == null && !isOpaque && !type.is(TypeFlag.UNION) ? byRoute(type) : form;
    if (form == null && printing.isEmpty() && type.is(TypeFlag.UNION)) {
      form = byRoute(type);
    }
    if (form == null) {
      throw new Unwritable("a type that the witness needs has no public name");
    }
    return form;
  }

  /** The type under its public name, if it and its arguments have one. */
  @Nullable TypeExpression byName(Type type) {
    try {
      TypeExpression form = applied(type.aliasSymbol(), type::aliasArguments);
      if (form == null && type.is(TypeFlag.UNION) && type.origin().is(TypeFlag.KEYOF)) {
        TypeExpression object = byName(type.origin().target());
        return object == null ? null : TypeExpression.loose("keyof ", object);
      } else if (form != null || Types.isList(type)) {
        return form;
      }
      Symbol symbol = type.symbol();
      if (type.isReference()
          || type.isClassOrInterface()
          || type.is(TypeFlag.ENUM | TypeFlag.ENUM_LITERAL)) {
        return applied(symbol, type::typeArguments);
      } else if (type.is(TypeFlag.STRING_MAPPING)) {
        return applied(symbol, () -> List.of(type.target()));
      }
      boolean isValue =
          symbol != null
              && !type.isInstantiated()
              && symbol.is(
                  SymbolFlag.FUNCTION
                      | SymbolFlag.CLASS
                      | SymbolFlag.MODULE
                      | SymbolFlag.ENUM
                      | SymbolFlag.VARIABLE);
      form = isValue ? applied(symbol, List::of) : null;
      return form == null ? null : TypeExpression.loose("typeof ", form);
    } catch (Unwritable e) {
      return null;
    }
  }

  /** Prints a type as part of a route, where further routes would lead in circles. */
  TypeExpression printWithoutRoutes(Type type) {
    boolean before = avoidsRoutes;
    avoidsRoutes = true;
    try {
      return print(type);
    } finally {
      avoidsRoutes = before;
    }
  }

  private @Nullable TypeExpression applied(
      @Nullable Symbol symbol, Supplier<List<Type>> arguments) {
    Name name = symbol == null ? null : surface.names().of(symbol);
    if (symbol == null || name == null) {
      return null;
    }
    List<TypeExpression> printed = printAll(arguments.get());
    if (symbol.isDeclaredIn(surface.unit().workspace()::owns)) {
      scope.markPackageReached(name);
    }
    return scope.write(name).applied(printed);
  }

  private @Nullable TypeExpression byRoute(Type type) {
    Use use = surface.nearest(type);
    if (use == null || avoidsRoutes || !routing.add(type)) {
      return null;
    }
    try {
      return scope.alias("Inner", routes.apply(use));
    } catch (Unwritable e) {
      return null;
    } finally {
      routing.remove(type);
    }
  }

  private TypeExpression filled(Type parameter) {
    TypeExpression known = fills.get(parameter);
    if (known == null) {
      hasChosen = true;
      // A constraint may mention its own parameter.
      fills.put(parameter, TypeExpression.ANY);
      Type argument = proposed.get(parameter);
      known = argument == null ? choose(parameter) : print(argument);
      // Where each parameter's default names all before it, the text doubles with no more steps.
      known = Budget.PRINT_STEPS.allows(known.text().length()) ? known : TypeExpression.ANY;
      fills.put(parameter, known);
    }
    return known;
  }

  private TypeExpression choose(Type parameter) {
    Type constraint = parameter.constraint();
    try {
      if (parameter.isThis()) {
        return constraint == null ? TypeExpression.ANY : print(constraint);
      }
      Type preset = parameter.defaultType();
      return switch (filling) {
        case ANY -> TypeExpression.ANY;
        case ERASED -> constraint == null ? TypeExpression.UNKNOWN : print(constraint);
        case OPEN -> preset != null ? print(preset) : open(constraint);
        case SAMPLE -> {
          if (preset != null && !preset.is(TypeFlag.TOP | TypeFlag.NULLISH | TypeFlag.NEVER)) {
            yield print(preset);
          }
          yield constraint == null || constraint.is(TypeFlag.TOP | TypeFlag.NON_PRIMITIVE)
              ? SAMPLE
              : print(constraint);
        }
      };
    } catch (Unwritable e) {
      return TypeExpression.ANY;
    }
  }

  private TypeExpression open(@Nullable Type constraint) {
    TypeExpression name = TypeExpression.word(scope.fresh("Open"));
    openParameters.add(
        constraint == null ? name : TypeExpression.loose(name, " extends ", print(constraint)));
    return name;
  }
}
