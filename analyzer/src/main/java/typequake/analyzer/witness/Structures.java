package typequake.analyzer.witness;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Types;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** Spells out a type that has no name, one level at a time. */
public record Structures(Structures.Printer printer) {
  /** Writes the types that one level is made of. */
  public interface Printer {
    Form print(Type type);

    /** Has the parameters stand for names that the printed type declares itself. */
    Form binding(List<Type> parameters, String hint, Supplier<Form> work);

    /** The properties that are written out. */
    default List<Symbol> shown(Type type) {
      return type.properties();
    }
  }

  public Form of(Type type) {
    if (type.is(TypeFlag.ENUM | TypeFlag.ENUM_LITERAL | TypeFlag.UNIQUE_SYMBOL)) {
      throw new Unwritable("a nominal type has no public name");
    } else if (type.is(TypeFlag.STRING_LITERAL)) {
      return Form.word(Code.quote(type.value()));
    } else if (type.is(TypeFlag.TEMPLATE)) {
      return template(type);
    } else if (type.is(TypeFlag.ANY)) {
      return Form.ANY;
    } else if (type.is(
        TypeFlag.PRIMITIVE | TypeFlag.UNKNOWN | TypeFlag.NEVER | TypeFlag.NON_PRIMITIVE)) {
      return Form.word(type.toString());
    } else if (type.is(TypeFlag.UNION)) {
      return union(type.parts());
    } else if (type.is(TypeFlag.INTERSECTION)) {
      return Form.joined(" & ", type.parts().stream().map(this::grouped).toList());
    } else if (type.is(TypeFlag.KEYOF)) {
      return Form.loose("keyof ", grouped(type.target()));
    } else if (type.is(TypeFlag.LOOKUP)) {
      return print(type.objectType()).indexed(print(type.indexType()));
    } else if (type.is(TypeFlag.SUBSTITUTION)) {
      return print(type.substituted());
    } else if (type.is(TypeFlag.CONDITIONAL)) {
      return Form.loose(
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
      return printer.binding(
          List.of(type.mappedParameter()),
          "Key",
          () ->
              Form.tight(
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

  /** The compiler holds {@code boolean} as its two literals. */
  private Form union(List<Type> members) {
    boolean hasBoth =
        members.stream().filter(member -> member.is(TypeFlag.BOOLEAN_LITERAL)).count() > 1;
    return Form.union(
        members.stream()
            .map(
                member ->
                    hasBoth && member.is(TypeFlag.BOOLEAN_LITERAL)
                        ? Form.word("boolean")
                        : print(member))
            .toList());
  }

  private Form template(Type type) {
    List<Form> pieces = new ArrayList<>();
    for (int i = 0; i < type.texts().size(); i++) {
      String quoted = Code.quote(type.texts().get(i));
      pieces.add(
          Form.word(
              quoted.substring(1, quoted.length() - 1).replace("`", "\\`").replace("${", "\\${")));
      if (i < type.parts().size()) {
        pieces.add(Form.tight("${", print(type.parts().get(i)), "}"));
      }
    }
    return Form.tight("`", Form.joined("", pieces), "`");
  }

  private Form tuple(Type type) {
    List<Form> elements = new ArrayList<>();
    for (int i = 0; i < type.typeArguments().size(); i++) {
      Form element = grouped(type.typeArguments().get(i));
      elements.add(
          switch (type.elements().get(i)) {
            case REQUIRED -> element;
            case OPTIONAL -> Form.loose(element, "?");
            case REST -> Form.loose("...", element, "[]");
            case VARIADIC -> Form.loose("...", element);
          });
    }
    Form tuple = Form.tight("[", Form.joined(", ", elements), "]");
    return type.isReadonlyTuple() ? Form.loose("readonly ", tuple) : tuple;
  }

  private Form object(Type type) {
    List<Signature> calls = type.signatures(Signature.Sort.CALL);
    List<Signature> constructors = type.signatures(Signature.Sort.CONSTRUCT);
    if (!Budget.PRINT_MEMBERS.allows(type.properties().size())) {
      throw new Unwritable("a type is too large to write out");
    }
    if (calls.size() == 1 && constructors.isEmpty() && type.properties().isEmpty()) {
      return signature(calls.get(0), " => ");
    }
    type.checker().prefetchTypesOf(type.properties());
    List<Form> members = new ArrayList<>();
    calls.forEach(call -> members.add(signature(call, ": ")));
    constructors.forEach(call -> members.add(Form.loose("new ", signature(call, ": "))));
    type.indexSignatures()
        .forEach(
            index ->
                members.add(Form.loose("[key: ", print(index.key()), "]: ", print(index.value()))));
    for (Symbol property : printer.shown(type)) {
      if (!property.hasPlainName() && !property.isOptional()) {
        throw new Unwritable("a type has a member whose key is a symbol");
      } else if (property.hasPlainName()) {
        boolean isImplied =
            property.isOptional() && !Types.admitsUndefined(Types.written(property));
        members.add(
            Form.loose(
                Code.key(property.name()),
                property.isOptional() ? "?: " : ": ",
                isImplied ? union(Types.defined(property.type())) : print(property.type())));
      }
    }
    return members.isEmpty() ? Form.word("{}") : Form.tight("{ ", Form.joined("; ", members), " }");
  }

  private Form signature(Signature signature, String arrow) {
    return printer.binding(
        signature.typeParameters(),
        "Any",
        () -> {
          List<Form> declared = new ArrayList<>();
          for (Type parameter : signature.typeParameters()) {
            Type constraint = parameter.constraint();
            declared.add(
                constraint == null
                    ? print(parameter)
                    : Form.loose(print(parameter), " extends ", print(constraint)));
          }
          List<Form> parameters = new ArrayList<>();
          for (Symbol parameter : signature.parameters()) {
            boolean isRest = parameters.size() == Signatures.fixed(signature);
            parameters.add(
                Form.loose(
                    isRest ? "...p" : "p",
                    parameters.size(),
                    Signatures.isOptional(parameter) ? "?: " : ": ",
                    print(parameter.type())));
          }
          Signature.Guard guard = signature.guard();
          Form result =
              guard == null || guard.parameter() < 0 || signature.result().is(TypeFlag.VOID)
                  ? print(signature.result())
                  : Form.loose("p", guard.parameter(), " is ", print(guard.type()));
          return Form.loose(
              Form.word("").applied(declared),
              "(",
              Form.joined(", ", parameters),
              ")",
              arrow,
              result);
        });
  }

  private Form print(Type type) {
    return printer.print(type);
  }

  private Form grouped(Type type) {
    return print(type).grouped();
  }
}
