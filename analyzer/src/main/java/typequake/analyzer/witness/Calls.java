package typequake.analyzer.witness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** Writes calls, and hands values to the package. */
public final class Calls {
  private Calls() {}

  /** A call with these arguments at their positions, and declared values for the others. */
  public static String call(
      Draft draft, Use function, Signature signature, Map<Integer, String> given) {
    return call(draft, callee(draft, function, signature), signature, given);
  }

  /** The function, as a method of a fitting object if it asks for a {@code this}. */
  public static String callee(Draft draft, Use function, Signature signature) {
    Symbol receiver = signature.thisParameter();
    if (receiver == null
        || function.step() instanceof Step.Property
        || receiver.type().is(TypeFlag.TOP | TypeFlag.NULLISH)) {
      return draft.value(function);
    }
    return draft.value(
            "receiver",
            draft.group(draft.print(receiver.type())) + " & { run: " + draft.type(function) + " }")
        + ".run";
  }

  /** The same, with nothing left to inference. */
  public static String callWithTypeArguments(
      Draft draft, Use function, Signature signature, Map<Integer, String> given) {
    return call(
        draft,
        Code.applied(
            callee(draft, function, signature),
            signature.typeParameters().stream().map(draft::print).toList()),
        signature,
        given);
  }

  public static String call(
      Draft draft, String callee, Signature signature, Map<Integer, String> given) {
    int count =
        Math.max(
            Signatures.required(signature),
            given.keySet().stream().mapToInt(at -> at + 1).max().orElse(0));
    return invoke(callee, signature, arguments(draft, signature, count, given));
  }

  public static String invoke(String callee, Signature signature, List<String> arguments) {
    return (signature.sort() == Signature.Sort.CONSTRUCT ? "new " : "")
        + callee
        + "("
        + String.join(", ", arguments)
        + ")";
  }

  public static List<String> arguments(
      Draft draft, Signature signature, int count, Map<Integer, String> given) {
    List<String> arguments = new ArrayList<>();
    for (int at = 0; at < count; at++) {
      String chosen = given.get(at);
      arguments.add(
          chosen != null
              ? chosen
              : argument(
                  draft, Signatures.argument(signature, at), at >= Signatures.required(signature)));
    }
    return arguments;
  }

  /** An expression of the type: the literal itself, or a declared value. */
  public static String argument(Draft draft, Type type, boolean leavesOutUndefined) {
    List<Type> members =
        leavesOutUndefined && type.is(TypeFlag.UNION) ? Types.defined(type) : List.of(type);
    String written;
    try {
      written = draft.printUnion(members);
    } catch (Unwritable e) {
      // A value of this type fits every parameter.
      written = "never";
    }
    boolean isLiteral =
        members.size() == 1
            && members.get(0).is(TypeFlag.LITERAL)
            && !members.get(0).is(TypeFlag.ENUM_LITERAL);
    return isLiteral ? written : draft.value("argument", written);
  }

  /** The type that a consumer builds as one object: the use with what extends or intersects it. */
  public static Use whole(Use use) {
    Use parent = use.parent();
    boolean isPart =
        parent != null
            && use.step() instanceof Step.Part
            && !parent.type().is(TypeFlag.CONDITIONAL);
    return isPart ? whole(use.holder()) : use;
  }

  /** Whether it is an object, and no part of a larger one. */
  public static boolean isWholeObject(Use use) {
    return Types.isObject(use.type()) && whole(use).equals(use);
  }

  /** A statement that gives the value to the package where the use stands: by a call, if it can. */
  public static String supply(Draft draft, Use use, String value) {
    Step step = use.step();
    if (step instanceof Step.Member) {
      return supply(draft, use.holder(), value);
    } else if (step instanceof Step.Argument && use.holder().type().isArray()) {
      Use list = use.holder();
      if (list.step() instanceof Step.Parameter rest
          && rest.index() == Signatures.fixed(rest.signature())) {
        return pass(draft, list, rest, value);
      }
      return supply(draft, list, "[" + value + "]");
    } else if (step instanceof Step.Parameter parameter
        && parameter.index() < Signatures.fixed(parameter.signature())) {
      return pass(draft, use, parameter, value);
    } else if (step instanceof Step.Constraint constraint) {
      return instantiate(draft, use.holder(), constraint, value);
    }
    return draft.assign(draft.type(use), value);
  }

  private static String pass(Draft draft, Use use, Step.Parameter parameter, String value) {
    return call(draft, use.holder(), parameter.signature(), Map.of(parameter.index(), value)) + ";";
  }

  /**
   * Whether a type parameter is bound by another, so that no sample fits every argument of that.
   */
  private static boolean follows(Type parameter, Type other) {
    Type bound = parameter.constraint();
    return bound != null && Types.openParameters(bound).contains(other);
  }

  private static String instantiate(
      Draft draft, Use owner, Step.Constraint constraint, String value) {
    Signature signature = constraint.signature();
    for (int i = 0; signature != null && i < Signatures.fixed(signature); i++) {
      if (Types.defined(signature.parameterType(i)).equals(List.of(constraint.parameter()))) {
        Map<Integer, String> given = new HashMap<>(Map.of(i, value));
        for (int other = 0; other < Signatures.required(signature); other++) {
          if (Types.openParameters(Signatures.argument(signature, other)).stream()
              .anyMatch(open -> follows(open, constraint.parameter()))) {
            given.putIfAbsent(other, draft.unused());
          }
        }
        return call(draft, owner, signature, given) + ";";
      }
    }
    String held = draft.fresh("held");
    draft.setup("const " + held + " = " + value + ";");
    Function<List<Type>, List<String>> arguments =
        parameters ->
            parameters.stream()
                .map(
                    parameter ->
                        parameter.equals(constraint.parameter())
                            ? "typeof " + held
                            : follows(parameter, constraint.parameter())
                                ? "never"
                                : draft.print(parameter))
                .toList();
    if (signature != null) {
      return invoke(
              Code.applied(draft.value(owner), arguments.apply(signature.typeParameters())),
              signature,
              Collections.nCopies(Signatures.required(signature), draft.unused()))
          + ";";
    } else if (owner.step() instanceof Step.Named named) {
      return "type "
          + draft.fresh("Applied")
          + " = "
          + Code.applied(draft.name(named.name()), arguments.apply(named.parameters()))
          + ";";
    }
    throw new Unwritable(
        "the generic type has no public name, so no consumer can give it arguments");
  }
}
