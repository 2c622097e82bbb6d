package typequake.analyzer.witness;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/**
 * Writes a resolved type so that a consumer's file can use it. The compiler's own printer will not
 * do: it uses names that only the package can see.
 */
final class TypePrinter {
  private static final int MAX_DEPTH = 12;
  private static final int MAX_MEMBERS = 40;
  private static final int MAX_STEPS = 3000;
  private static final String SAMPLE = "{ id: string }";

  private final Surface surface;
  private final Scope scope;
  private final Filling filling;
  private final Function<Use, String> routes;
  private final Map<Type, String> fills = new HashMap<>();
  private final Map<Type, Type> proposed = new HashMap<>();
  private final List<String> openParameters = new ArrayList<>();
  private final Set<Type> printing = new HashSet<>();
  private final Set<Type> routing = new HashSet<>();
  private boolean avoidsRoutes;
  private boolean hasChosen;
  private int steps;

  TypePrinter(Surface surface, Scope scope, Filling filling, Function<Use, String> routes) {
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
  List<String> openParameters() {
    return openParameters;
  }

  void fill(Type parameter, String type) {
    fills.putIfAbsent(parameter, type);
  }

  /** Proposes an argument, which counts unless a rule fills the parameter before it is printed. */
  void propose(Type parameter, Type argument) {
    if (!parameter.equals(argument)) {
      proposed.putIfAbsent(parameter, argument);
    }
  }

  String print(Type type) {
    if (type.is(TypeFlag.TYPE_PARAMETER)) {
      return filled(type);
    }
    if (++steps > MAX_STEPS || printing.size() > MAX_DEPTH) {
      throw new Unwritable("a type is too large to write out");
    }
    String named = byName(type);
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
    String text = isOpaque ? byRoute(type) : null;
    if (text == null && printing.add(type)) {
      try {
        text = byStructure(type);
      } catch (Unwritable e) {
        text = null;
      } finally {
        printing.remove(type);
      }
    }
    text = text == null && !isOpaque && !type.is(TypeFlag.UNION) ? byRoute(type) : text;
    if (text == null && printing.isEmpty() && type.is(TypeFlag.UNION)) {
      text = byRoute(type);
    }
    if (text == null) {
      throw new Unwritable("a type that the witness needs has no public name");
    }
    return text;
  }

  /** The type under its public name, if it and its arguments have one. */
  @Nullable String byName(Type type) {
    try {
      String text = applied(type.aliasSymbol(), type::aliasArguments);
      if (text == null && type.is(TypeFlag.UNION) && type.origin().is(TypeFlag.KEYOF)) {
        String object = byName(type.origin().target());
        return object == null ? null : "keyof " + object;
      } else if (text != null || Types.isList(type)) {
        return text;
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
      text = isValue ? applied(symbol, List::of) : null;
      return text == null ? null : "typeof " + text;
    } catch (Unwritable e) {
      return null;
    }
  }

  private @Nullable String applied(@Nullable Symbol symbol, Supplier<List<Type>> arguments) {
    Name name = symbol == null ? null : surface.names().of(symbol);
    if (symbol == null || name == null) {
      return null;
    }
    List<String> printed = arguments.get().stream().map(this::print).toList();
    if (symbol.declaringFiles().stream().anyMatch(surface.unit().workspace()::owns)) {
      scope.markPackageReached(name);
    }
    return Code.applied(scope.write(name), printed);
  }

  private @Nullable String byRoute(Type type) {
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

  /** Prints a type as part of a route, where further routes would lead in circles. */
  String printWithoutRoutes(Type type) {
    boolean before = avoidsRoutes;
    avoidsRoutes = true;
    try {
      return print(type);
    } finally {
      avoidsRoutes = before;
    }
  }

  private String filled(Type parameter) {
    String known = fills.get(parameter);
    if (known == null) {
      hasChosen = true;
      // A constraint may mention its own parameter.
      fills.put(parameter, "any");
      Type argument = proposed.get(parameter);
      known = argument == null ? choose(parameter) : print(argument);
      fills.put(parameter, known);
    }
    return known;
  }

  private String choose(Type parameter) {
    Type constraint = parameter.constraint();
    try {
      if (parameter.isThis()) {
        return constraint == null ? "any" : print(constraint);
      }
      Type preset = parameter.defaultType();
      return switch (filling) {
        case ANY -> "any";
        case ERASED -> constraint == null ? "unknown" : print(constraint);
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
      return "any";
    }
  }

  private String open(@Nullable Type constraint) {
    String name = scope.fresh("Open");
    openParameters.add(constraint == null ? name : name + " extends " + print(constraint));
    return name;
  }

  private String byStructure(Type type) {
    if (type.is(TypeFlag.ENUM | TypeFlag.ENUM_LITERAL | TypeFlag.UNIQUE_SYMBOL)) {
      throw new Unwritable("a nominal type has no public name");
    } else if (type.is(TypeFlag.STRING_LITERAL)) {
      return Code.quote(type.value());
    } else if (type.is(TypeFlag.TEMPLATE)) {
      return template(type);
    } else if (type.is(TypeFlag.ANY)) {
      return "any";
    } else if (type.is(
        TypeFlag.PRIMITIVE | TypeFlag.UNKNOWN | TypeFlag.NEVER | TypeFlag.NON_PRIMITIVE)) {
      return type.toString();
    } else if (type.is(TypeFlag.UNION)) {
      return Code.union(type.parts().stream().map(this::print).toList())
          .replace("false | true", "boolean");
    } else if (type.is(TypeFlag.INTERSECTION)) {
      return type.parts().stream().map(this::grouped).collect(joining(" & "));
    } else if (type.is(TypeFlag.KEYOF)) {
      return "keyof " + grouped(type.target());
    } else if (type.is(TypeFlag.LOOKUP)) {
      return grouped(type.objectType()) + "[" + print(type.indexType()) + "]";
    } else if (type.is(TypeFlag.SUBSTITUTION)) {
      return print(type.substituted());
    } else if (type.is(TypeFlag.CONDITIONAL)) {
      return grouped(type.checkType())
          + " extends "
          + grouped(type.extendsType())
          + " ? "
          + print(type.trueType())
          + " : "
          + print(type.falseType());
    } else if (type.isTuple()) {
      return tuple(type);
    } else if (type.isArray()) {
      return requireNonNull(type.symbol()).name() + "<" + print(type.typeArguments().get(0)) + ">";
    } else if (Types.hasOpenKeys(type)) {
      String key = scope.fresh("Key");
      fills.put(type.mappedParameter(), key);
      return "{ ["
          + key
          + " in "
          + print(type.mappedKeys())
          + "]: "
          + print(type.mappedValue())
          + " }";
    }
    return object(type);
  }

  private String grouped(Type type) {
    return Code.group(print(type));
  }

  private String template(Type type) {
    StringBuilder text = new StringBuilder("`");
    for (int i = 0; i < type.texts().size(); i++) {
      String quoted = Code.quote(type.texts().get(i));
      text.append(
          quoted.substring(1, quoted.length() - 1).replace("`", "\\`").replace("${", "\\${"));
      if (i < type.parts().size()) {
        text.append("${").append(print(type.parts().get(i))).append('}');
      }
    }
    return text.append('`').toString();
  }

  private String tuple(Type type) {
    List<String> elements = new ArrayList<>();
    for (int i = 0; i < type.typeArguments().size(); i++) {
      String element = grouped(type.typeArguments().get(i));
      elements.add(
          switch (type.elements().get(i)) {
            case REQUIRED -> element;
            case OPTIONAL -> element + "?";
            case REST -> "..." + element + "[]";
            case VARIADIC -> "..." + element;
          });
    }
    return (type.isReadonlyTuple() ? "readonly [" : "[") + String.join(", ", elements) + "]";
  }

  private String object(Type type) {
    List<Signature> calls = type.signatures(Signature.Sort.CALL);
    List<Signature> constructors = type.signatures(Signature.Sort.CONSTRUCT);
    if (type.properties().size() > MAX_MEMBERS) {
      throw new Unwritable("a type is too large to write out");
    }
    if (calls.size() == 1 && constructors.isEmpty() && type.properties().isEmpty()) {
      return signature(calls.get(0), " => ");
    }
    List<String> members = new ArrayList<>();
    calls.forEach(call -> members.add(signature(call, ": ")));
    constructors.forEach(call -> members.add("new " + signature(call, ": ")));
    type.indexSignatures()
        .forEach(
            index -> members.add("[key: " + print(index.key()) + "]: " + print(index.value())));
    for (Symbol property : type.properties()) {
      if (!property.hasPlainName() && !property.isOptional()) {
        throw new Unwritable("a type has a member whose key is a symbol");
      } else if (property.hasPlainName()) {
        boolean isImplied =
            property.isOptional() && !Types.admitsUndefined(Types.written(property));
        String value =
            isImplied
                ? Code.union(Types.defined(property.type()).stream().map(this::print).toList())
                : print(property.type());
        members.add(Code.key(property.name()) + (property.isOptional() ? "?: " : ": ") + value);
      }
    }
    return members.isEmpty() ? "{}" : "{ " + String.join("; ", members) + " }";
  }

  private String signature(Signature signature, String arrow) {
    Map<Type, String> outer = new HashMap<>(fills);
    List<String> declared = new ArrayList<>();
    signature.typeParameters().forEach(parameter -> fills.put(parameter, scope.fresh("Any")));
    try {
      for (Type parameter : signature.typeParameters()) {
        Type constraint = parameter.constraint();
        declared.add(
            print(parameter) + (constraint == null ? "" : " extends " + print(constraint)));
      }
      List<String> parameters = new ArrayList<>();
      for (Symbol parameter : signature.parameters()) {
        boolean isRest = parameters.size() == Signatures.fixed(signature);
        parameters.add(
            (isRest ? "...p" : "p")
                + parameters.size()
                + (Signatures.isOptional(parameter) ? "?: " : ": ")
                + print(parameter.type()));
      }
      Signature.Guard guard = signature.guard();
      String result =
          guard == null || guard.parameter() < 0 || signature.result().is(TypeFlag.VOID)
              ? print(signature.result())
              : "p" + guard.parameter() + " is " + print(guard.type());
      return Code.applied("", declared)
          + "("
          + String.join(", ", parameters)
          + ")"
          + arrow
          + result;
    } finally {
      signature
          .typeParameters()
          .forEach(parameter -> fills.compute(parameter, (key, name) -> outer.get(key)));
    }
  }
}
