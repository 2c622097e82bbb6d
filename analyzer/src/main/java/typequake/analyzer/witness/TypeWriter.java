package typequake.analyzer.witness;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Types;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** Writes types for a consumer's file. Subclasses choose the names, and fill type parameters. */
public abstract class TypeWriter {
  /** What stands for each type parameter. */
  protected final Map<Type, TypeExpression> fills = new HashMap<>();

  public abstract TypeExpression print(Type type);

  /** A name for a type parameter that the written type declares itself. */
  protected abstract String declare(Type parameter, String hint);

  /** The properties that are written out. */
  protected List<Symbol> shown(Type type) {
    return type.properties();
  }

  /** Spells out one level of a type that has no name. */
  protected final TypeExpression structure(Type type) {
    if (type.is(TypeFlag.ENUM | TypeFlag.ENUM_LITERAL | TypeFlag.UNIQUE_SYMBOL)) {
      throw new Unwritable("a nominal type has no public name");
    } else if (type.is(TypeFlag.STRING_LITERAL)) {
      return TypeExpression.word(Code.quote(type.value()));
    } else if (type.is(TypeFlag.TEMPLATE)) {
      return template(type);
    } else if (type.is(TypeFlag.ANY)) {
      return TypeExpression.ANY;
    } else if (type.is(
        TypeFlag.PRIMITIVE | TypeFlag.UNKNOWN | TypeFlag.NEVER | TypeFlag.NON_PRIMITIVE)) {
      return TypeExpression.word(type.toString());
    } else if (type.is(TypeFlag.UNION)) {
      return TypeExpression.union(type.parts(), this::print);
    } else if (type.is(TypeFlag.INTERSECTION)) {
      return TypeExpression.joined(" & ", type.parts().stream().map(this::grouped).toList());
    } else if (type.is(TypeFlag.KEYOF)) {
      return TypeExpression.loose("keyof ", grouped(type.target()));
    } else if (type.is(TypeFlag.LOOKUP)) {
      return print(type.objectType()).indexed(print(type.indexType()));
    } else if (type.is(TypeFlag.SUBSTITUTION)) {
      return print(type.substituted());
    } else if (type.is(TypeFlag.CONDITIONAL)) {
      return TypeExpression.loose(
          grouped(type.checkType()),
          " extends ",
          grouped(type.extendsType()),
          " ? ",
          print(type.trueType()),
          " : ",
          print(type.falseType()));
    } else if (type.isTuple()) {
      return tuple(type);
    } else if (type.isArray()) {
      return print(type.typeArguments().get(0)).in(requireNonNull(type.symbol()).name());
    } else if (Types.hasOpenKeys(type)) {
      return binding(
          List.of(type.mappedParameter()),
          "Key",
          () ->
              TypeExpression.tight(
                  "{ [",
                  print(type.mappedParameter()),
                  " in ",
                  print(type.mappedKeys()),
                  "]: ",
                  print(type.mappedValue()),
                  " }"));
    }
    return object(type);
  }

  private TypeExpression template(Type type) {
    List<TypeExpression> pieces = new ArrayList<>();
    for (int i = 0; i < type.texts().size(); i++) {
      String quoted = Code.quote(type.texts().get(i));
      pieces.add(
          TypeExpression.word(
              quoted.substring(1, quoted.length() - 1).replace("`", "\\`").replace("${", "\\${")));
      if (i < type.parts().size()) {
        pieces.add(TypeExpression.tight("${", print(type.parts().get(i)), "}"));
      }
    }
    return TypeExpression.tight("`", TypeExpression.joined("", pieces), "`");
  }

  private TypeExpression tuple(Type type) {
    List<TypeExpression> elements = new ArrayList<>();
    for (int i = 0; i < type.typeArguments().size(); i++) {
      TypeExpression element = grouped(type.typeArguments().get(i));
      elements.add(
          switch (type.elements().get(i)) {
            case REQUIRED -> element;
            case OPTIONAL -> TypeExpression.loose(element, "?");
            case REST -> TypeExpression.loose("...", element, "[]");
            case VARIADIC -> TypeExpression.loose("...", element);
          });
    }
    TypeExpression tuple = TypeExpression.tight("[", TypeExpression.joined(", ", elements), "]");
    return type.isReadonlyTuple() ? TypeExpression.loose("readonly ", tuple) : tuple;
  }

  private TypeExpression object(Type type) {
    List<Signature> calls = type.signatures(Signature.Sort.CALL);
    List<Signature> constructors = type.signatures(Signature.Sort.CONSTRUCT);
    if (!Budget.PRINT_MEMBERS.allows(type.properties().size())) {
      throw new Unwritable("a type is too large to write out");
    }
    if (calls.size() == 1 && constructors.isEmpty() && type.properties().isEmpty()) {
      return signature(calls.get(0), " => ");
    }
    type.checker().prefetchTypesOf(type.properties());
    List<TypeExpression> members = new ArrayList<>();
    calls.forEach(call -> members.add(signature(call, ": ")));
    constructors.forEach(call -> members.add(TypeExpression.loose("new ", signature(call, ": "))));
    type.indexSignatures()
        .forEach(
            index ->
                members.add(
                    TypeExpression.loose(
                        "[key: ", print(index.key()), "]: ", print(index.value()))));
    for (Symbol property : shown(type)) {
      if (!property.hasPlainName() && !property.isOptional()) {
        throw new Unwritable("a type has a member whose key is a symbol");
      } else if (property.hasPlainName()) {
        boolean isImplied =
            property.isOptional() && !Types.admitsUndefined(Types.written(property));
        members.add(
            TypeExpression.loose(
                Code.key(property.name()),
                property.isOptional() ? "?: " : ": ",
                isImplied
                    ? TypeExpression.union(Types.defined(property.type()), this::print)
                    : print(property.type())));
      }
    }
    return members.isEmpty()
        ? TypeExpression.word("{}")
        : TypeExpression.tight("{ ", TypeExpression.joined("; ", members), " }");
  }

  private TypeExpression signature(Signature signature, String arrow) {
    return binding(
        signature.typeParameters(),
        "Any",
        () -> {
          List<TypeExpression> declared = new ArrayList<>();
          for (Type parameter : signature.typeParameters()) {
            Type constraint = parameter.constraint();
            declared.add(
                constraint == null
                    ? print(parameter)
                    : TypeExpression.loose(print(parameter), " extends ", print(constraint)));
          }
          List<TypeExpression> parameters = new ArrayList<>();
          for (Symbol parameter : signature.parameters()) {
            boolean isRest = parameters.size() == Signatures.fixed(signature);
            parameters.add(
                TypeExpression.loose(
                    isRest ? "...p" : "p",
                    parameters.size(),
                    Signatures.isOptional(parameter) ? "?: " : ": ",
                    print(parameter.type())));
          }
          Signature.Guard guard = signature.guard();
          TypeExpression result =
              guard == null || guard.parameter() < 0 || signature.result().is(TypeFlag.VOID)
                  ? print(signature.result())
                  : TypeExpression.loose("p", guard.parameter(), " is ", print(guard.type()));
          return TypeExpression.loose(
              TypeExpression.word("").applied(declared),
              "(",
              TypeExpression.joined(", ", parameters),
              ")",
              arrow,
              result);
        });
  }

  private TypeExpression binding(
      List<Type> parameters, String hint, Supplier<TypeExpression> work) {
    Map<Type, TypeExpression> outer = new HashMap<>(fills);
    parameters.forEach(
        parameter -> fills.put(parameter, TypeExpression.word(declare(parameter, hint))));
    try {
      return work.get();
    } finally {
      parameters.forEach(parameter -> fills.compute(parameter, (key, name) -> outer.get(key)));
    }
  }

  private TypeExpression grouped(Type type) {
    return print(type).grouped();
  }
}
