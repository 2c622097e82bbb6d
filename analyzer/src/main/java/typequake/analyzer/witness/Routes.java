package typequake.analyzer.witness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Places;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Writes a use as a type that starts at a public name, so that it needs no name of its own. */
final class Routes {

  private final Surface surface;
  private final Scope scope;
  private final Filling filling;
  private final TypePrinter printer;
  private final Map<Use, TypeExpression> written = new HashMap<>();
  private boolean hasChosen;
  private @Nullable Node subject;

  Routes(Surface surface, Scope scope, Filling filling) {
    this.surface = surface;
    this.scope = scope;
    this.filling = filling;
    printer = new TypePrinter(surface, scope, filling, this::along);
  }

  /** Keeps every route that leads through the declaration around this place from skipping it. */
  void passThrough(Node place) {
    subject = place.outwards().filter(Syntax::isDeclaration).findFirst().orElse(place);
  }

  TypePrinter printer() {
    return printer;
  }

  boolean hasChosen() {
    return hasChosen || printer.hasChosen();
  }

  TypeExpression type(Use use) {
    TypeExpression known = written.get(use);
    if (known == null) {
      bind(use);
      TypeExpression named = isOwnName(use) ? printer.byName(use.type()) : null;
      known = named != null ? named : along(use);
      written.put(use, known);
    }
    return known;
  }

  /** Gives the type parameters on the way the arguments that they got there. */
  void bind(Use use) {
    List<Use> route = new ArrayList<>(use.route().toList());
    Collections.reverse(route);
    for (Use each : route) {
      if (each.step() instanceof Step.Generic generic) {
        for (int i = 0; i < generic.parameters().size(); i++) {
          Type parameter = generic.parameters().get(i);
          Type argument =
              i < generic.arguments().size() ? generic.arguments().get(i) : parameter.defaultType();
          if (argument != null) {
            printer.propose(parameter, argument);
          }
        }
      } else if (each.step() instanceof Step.Defaults && filling != Filling.OPEN) {
        each.route()
            .flatMap(outer -> typeParameters(outer.step()).stream())
            .forEach(this::fillWithDefault);
      } else if (each.step() instanceof Step.Part && filling == Filling.SAMPLE) {
        steerInto(each.holder().type(), each.type());
      }
    }
  }

  /** Chooses the tested type so that a conditional type takes its first branch. */
  private void steerInto(Type conditional, Type branch) {
    if (conditional.is(TypeFlag.CONDITIONAL)
        && conditional
            .checker()
            .typeAt(conditional.conditionalNode().required(Slot.TRUE_TYPE))
            .equals(branch)) {
      Type tested = conditional.checkType();
      Type wanted = conditional.extendsType();
      if (tested.is(TypeFlag.TYPE_PARAMETER)
          && !wanted.is(TypeFlag.TOP | TypeFlag.NON_PRIMITIVE)
          && wanted.isAssignableTo(Types.bound(tested))) {
        hasChosen = true;
        printer.propose(tested, wanted);
      }
    }
  }

  void fillWithDefault(Type parameter) {
    Type preset = parameter.defaultType();
    if (preset != null) {
      printer.propose(parameter, preset);
    }
  }

  static List<Type> typeParameters(Step step) {
    if (step instanceof Step.Named named) {
      return named.parameters();
    } else if (step instanceof Step.Parameter parameter) {
      return parameter.signature().typeParameters();
    }
    return step instanceof Step.Result result ? result.signature().typeParameters() : List.of();
  }

  private boolean isOwnName(Use use) {
    Type type = use.type();
    Symbol symbol =
        type.aliasSymbol() == null && (type.isReference() || type.isClassOrInterface())
            ? type.symbol()
            : type.aliasSymbol();
    return use.parent() != null
        && symbol != null
        && surface.unit().judges(symbol)
        && !(use.step() instanceof Step.Defaults)
        && !skipsSubject(use, symbol);
  }

  /**
   * An instance is written in one declaration, and has the name of another. A union's member keeps
   * its name: no type can select it from among members that overlap.
   */
  private boolean skipsSubject(Use use, Symbol name) {
    Node declaration = subject;
    return declaration != null
        && !(use.step() instanceof Step.Member && !Places.isInstance(use.type()))
        && declaration.contains(use.place())
        && name.declarations().stream().noneMatch(own -> own.contains(declaration));
  }

  private TypeExpression along(Use use) {
    Step step = use.step();
    if (step instanceof Step.Value value) {
      return TypeExpression.loose("typeof ", reach(value.name()));
    } else if (step instanceof Step.Named named) {
      return reach(named.name()).applied(printer.printAll(named.parameters()));
    } else if (step instanceof Step.Constraint constraint) {
      return constraint(use, constraint);
    } else if (step instanceof Step.Defaults && use.holder().step() instanceof Step.Named named) {
      return reach(named.name())
          .applied(
              printer.printAll(
                  named.parameters().stream()
                      .takeWhile(parameter -> parameter.defaultType() == null)
                      .toList()));
    }
    TypeExpression parent = type(use.holder());
    if (step instanceof Step.Property property) {
      return parent.indexed(Code.quote(property.symbol().name()));
    } else if (step instanceof Step.Index index) {
      return parent.indexed(printer.print(index.key()));
    } else if (step instanceof Step.MappedValue) {
      TypeExpression mapped = scope.alias("Mapped", parent);
      return mapped.indexed(TypeExpression.loose("keyof ", mapped));
    } else if (step instanceof Step.Member) {
      return UnionMembers.select(parent, use.holder().type(), use.type(), printer, scope);
    } else if (step instanceof Step.Argument argument) {
      return argument(use.holder().type(), parent, argument.index());
    } else if (step instanceof Step.Parameter parameter) {
      return parameter(use.holder(), parameter, filling == Filling.ERASED);
    } else if (step instanceof Step.Result result) {
      return infer(use.holder(), result.signature(), true, filling == Filling.ERASED);
    }
    boolean isBranch =
        use.holder().type().is(TypeFlag.CONDITIONAL) && use.type().is(TypeFlag.OBJECT);
    return isBranch ? parent.in("NonNullable") : parent;
  }

  private TypeExpression reach(Name name) {
    scope.markPackageReached(name);
    return scope.write(name);
  }

  private TypeExpression argument(Type generic, TypeExpression parent, int index) {
    if (Types.isList(generic)) {
      return parent.indexed(generic.isTuple() ? index : "number");
    }
    Symbol symbol = generic.symbol();
    Name name = symbol == null ? null : surface.names().of(symbol);
    if (name == null) {
      return shown(generic, parent, generic.typeArguments().get(index));
    }
    return found(
        "Argument",
        parent,
        scope.write(name).applied(holes(generic.typeArguments().size(), index)));
  }

  /** An argument where a component shows it: as its parameter, or as its {@code props}. */
  private static TypeExpression shown(Type generic, TypeExpression parent, Type argument) {
    List<Signature> calls = Types.calls(generic);
    if (calls.size() == 1
        && calls.get(0).parameterCount() > 0
        && calls.get(0).parameterType(0).equals(argument)) {
      return parent.in("Parameters").indexed(0);
    }
    Symbol props = generic.lookUp("props");
    if (props == null || !argument.isAssignableTo(props.type())) {
      throw new Unwritable("the way to it leads through a generic type without a public name");
    }
    return parent.indexed(Code.quote("props"));
  }

  /**
   * Inference puts the constraint in for a type parameter, so a parameter of that type shows it.
   */
  private TypeExpression constraint(Use use, Step.Constraint constraint) {
    Signature signature = constraint.signature();
    for (int i = 0; signature != null && i < signature.parameterCount(); i++) {
      List<Type> members = Types.present(signature.parameters().get(i).type());
      boolean isList =
          members.size() == 1
              && members.get(0).isArray()
              && members.get(0).typeArguments().get(0).equals(constraint.parameter());
      if (isList || members.equals(List.of(constraint.parameter()))) {
        TypeExpression erased = parameter(use.holder(), new Step.Parameter(signature, i), true);
        TypeExpression present =
            signature.parameters().get(i).type().is(TypeFlag.UNION)
                ? erased.in("NonNullable")
                : erased;
        return isList ? present.indexed("number") : present;
      }
    }
    if (signature == null
        && use.holder().step() instanceof Step.Named owner
        && !Types.isOpen(use.type())) {
      // With nothing to infer from, the compiler falls back on the constraint.
      List<TypeExpression> holes =
          holes(owner.parameters().size(), owner.parameters().indexOf(constraint.parameter()));
      return found(
          "Bound",
          TypeExpression.word("[never]"),
          TypeExpression.tight("[", reach(owner.name()).applied(holes), "]"));
    }
    return printer.printWithoutRoutes(use.type());
  }

  private TypeExpression parameter(Use function, Step.Parameter step, boolean erases) {
    TypeExpression all = infer(function, step.signature(), false, erases);
    if (step.index() < Signatures.fixed(step.signature())) {
      return all.indexed(step.index());
    }
    return step.index() == 0
        ? all
        : found(
            "Rest",
            all,
            TypeExpression.word("[" + "any?, ".repeat(step.index()) + "...infer Found]"));
  }

  private TypeExpression infer(
      Use function, Signature signature, boolean wantsResult, boolean erases) {
    TypeExpression type = type(function);
    List<Signature> overloads = function.type().signatures(signature.sort());
    int count = signature.typeParameters().size();
    hasChosen |= count > 0;
    if (count > 0 && !erases) {
      TypeExpression value =
          function.step() instanceof Step.Value root
              ? scope.write(root.name())
              : scope.value("generic", type);
      type =
          TypeExpression.loose(
              "typeof ", value.applied(printer.printAll(signature.typeParameters())));
      overloads =
          overloads.stream().filter(overload -> takesTypeArguments(overload, count)).toList();
    }
    boolean isCall = signature.sort() == Signature.Sort.CALL;
    int later = overloads.size() - 1 - overloads.indexOf(signature);
    if (later == 0) {
      return type.in(
          isCall
              ? (wantsResult ? "ReturnType" : "Parameters")
              : (wantsResult ? "InstanceType" : "ConstructorParameters"));
    }
    // The compiler pairs the signatures of two types from the last one backwards.
    String prefix = isCall ? "" : "new ";
    String wanted =
        prefix + (wantsResult ? "(...args: any): infer Found" : "(...args: infer Found): any");
    return found(
        wantsResult ? "Result" : "Arguments",
        type,
        TypeExpression.word(
            "{ " + wanted + ("; " + prefix + "(...args: any): any").repeat(later) + " }"));
  }

  /** The part of a type that stands where the pattern has {@code infer Found}. */
  private TypeExpression found(String hint, TypeExpression type, TypeExpression pattern) {
    return scope.alias(
        hint, TypeExpression.loose(type.grouped(), " extends ", pattern, " ? Found : never"));
  }

  private static List<TypeExpression> holes(int count, int wanted) {
    return IntStream.range(0, count)
        .mapToObj(i -> i == wanted ? TypeExpression.loose("infer Found") : TypeExpression.ANY)
        .toList();
  }

  private static boolean takesTypeArguments(Signature signature, int count) {
    List<Type> parameters = signature.typeParameters();
    return parameters.size() == count
        || (parameters.size() > count && parameters.get(count).defaultType() != null);
  }
}
