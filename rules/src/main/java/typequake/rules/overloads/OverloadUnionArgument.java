package typequake.rules.overloads;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.CompilerOptions;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.results.Severity;
import typequake.rules.internal.Callable;
import typequake.rules.internal.Phrases;

/** Looks for two overloads that differ in one argument, with none that takes both types. */
public final class OverloadUnionArgument extends Rule {

  public OverloadUnionArgument() {
    super(
        "overload-union-argument",
        "overloads",
        Severity.WARNING,
        "Overloads accept A and accept B, but reject A | B.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    // A type argument can part two overloads that the type parameter covered.
    List<Callable> overloaded =
        Callable.withInstances(surface, use -> true).stream()
            .filter(each -> each.signatures().size() >= 2)
            .toList();
    Callable.judge(
        surface,
        overloaded,
        report,
        (callable, found) -> {
          List<Signature> current =
              callable.signatures().stream()
                  .filter(each -> !Signatures.isDeprecated(each))
                  .toList();
          int reported = 0;
          for (int i = 0; i < current.size(); i++) {
            for (int j = i + 1; j < current.size(); j++) {
              int at = onlyDifference(current.get(i), current.get(j));
              if (at >= 0
                  && areApart(current.get(i), current.get(j), at)
                  && !isCovered(callable, current.get(i), current.get(j), at)) {
                if (!Budget.OVERLOAD_PAIRS.allows(++reported)) {
                  return;
                }
                found.accept(candidate(surface, callable, current.get(i), current.get(j), at));
              }
            }
          }
        });
  }

  /** The one position at which the two take different types, or -1. */
  static int onlyDifference(Signature one, Signature other) {
    if (one.parameterCount() != other.parameterCount() || one.hasRest() != other.hasRest()) {
      return -1;
    }
    int found = -1;
    for (int at = 0; at < one.parameterCount(); at++) {
      if (!areSame(one.parameters().get(at).type(), other.parameters().get(at).type())) {
        if (found >= 0) {
          return -1;
        }
        found = at;
      }
    }
    return found;
  }

  static boolean areSame(Type one, Type other) {
    if (one.equals(other)
        || one.is(TypeFlag.PRIMITIVE | TypeFlag.TOP)
        || other.is(TypeFlag.PRIMITIVE | TypeFlag.TOP)) {
      return one.equals(other);
    }
    if (one.is(TypeFlag.TYPE_PARAMETER) && other.is(TypeFlag.TYPE_PARAMETER)) {
      return Types.bound(one).equals(Types.bound(other));
    }
    boolean isNamed =
        Stream.of(one, other).anyMatch(type -> type.isReference() || type.isClassOrInterface());
    boolean areKin =
        isNamed
            ? one.target().equals(other.target())
            : one.members().size() == other.members().size();
    if (!areKin) {
      return false;
    }
    if (isPlainFunction(one) && isPlainFunction(other)) {
      Signature first = Types.calls(one).get(0);
      Signature second = Types.calls(other).get(0);
      if (first.parameterCount() != second.parameterCount()
          || IntStream.range(0, first.parameterCount())
              .anyMatch(
                  at ->
                      differAtTop(
                          first.parameters().get(at).type(), second.parameters().get(at).type()))) {
        return false;
      }
    }
    // Each overload has type parameters of its own, so equal generic types are not assignable.
    if (Types.isOpen(one) || Types.isOpen(other)) {
      return one.fullText().equals(other.fullText());
    }
    return one.isAssignableTo(other) && other.isAssignableTo(one);
  }

  private static boolean isPlainFunction(Type type) {
    return type.is(TypeFlag.OBJECT) && !type.isReference() && Types.calls(type).size() == 1;
  }

  private static boolean differAtTop(Type one, Type other) {
    return Stream.of(one, other)
            .anyMatch(
                type ->
                    type.is(TypeFlag.PRIMITIVE | TypeFlag.TOP)
                        || type.target().isClassOrInterface())
        && !one.target().equals(other.target());
  }

  private static boolean areApart(Signature one, Signature other, int at) {
    Type first = Types.bound(Signatures.argument(one, at));
    Type second = Types.bound(Signatures.argument(other, at));
    if (first.is(TypeFlag.STRING_LITERAL)
        && second.is(TypeFlag.STRING_LITERAL)
        && !first.value().equals(second.value())) {
      return true;
    }
    return !first.isAssignableTo(second)
        && !second.isAssignableTo(first)
        && !(isCallback(first) && isCallback(second));
  }

  private static boolean isCallback(Type type) {
    List<Type> present = Types.present(type);
    return !present.isEmpty() && present.stream().allMatch(Types::isFunction);
  }

  /** Callers seldom hold a value that may be either, where the two do different things. */
  private static Candidate weigh(Candidate candidate, Signature one, Signature other, int at) {
    Type first = Types.bound(Signatures.argument(one, at));
    Type second = Types.bound(Signatures.argument(other, at));
    List<Type> members =
        Stream.of(first, second).flatMap(each -> Types.present(each).stream()).toList();
    boolean arePrimitives = members.stream().allMatch(member -> member.is(TypeFlag.PRIMITIVE));
    boolean isNullable = first.is(TypeFlag.NULLISH) || second.is(TypeFlag.NULLISH);
    boolean isOneOrMany = isListOf(first, second) || isListOf(second, first);
    boolean haveOneResult = areSame(one.result(), other.result());
    boolean areNames =
        members.stream()
            .allMatch(
                member -> member.is(TypeFlag.LITERAL | TypeFlag.ENUM | TypeFlag.UNIQUE_SYMBOL));
    boolean takesListener =
        one.parameters().stream().anyMatch(parameter -> isCallback(parameter.type()));
    boolean haveOneName = one.parameters().get(at).name().equals(other.parameters().get(at).name());
    return candidate
        .minorIf(
            "guard",
            Stream.of(one, other)
                .anyMatch(
                    each ->
                        each.result().is(TypeFlag.NEVER)
                            || Signatures.argument(each, at).is(TypeFlag.NEVER)))
        .minorIf("event names", areNames && takesListener)
        .minorIf("callback", members.stream().anyMatch(Types::isFunction))
        .minorIf("other parameter", at > 0 && !haveOneName)
        .minorIf("names, other result", areNames && !haveOneResult)
        .minorIf("other result", !haveOneResult && !arePrimitives)
        .shapeIf("nullable", isNullable)
        .minorIf("names", areNames && !isNullable)
        .minorIf("other name", !haveOneName && !isNullable)
        .shapeIf("primitives", arePrimitives)
        .shapeIf("one or many", isOneOrMany)
        .minorIf("objects", !isNullable && !arePrimitives && !isOneOrMany);
  }

  private static boolean isListOf(Type list, Type element) {
    Type present = list.nonNullable();
    return present.isArray() && areSame(present.typeArguments().get(0), element.nonNullable());
  }

  private static int length(Signature one, Signature other, int at) {
    return Math.max(at + 1, Math.max(Signatures.required(one), Signatures.required(other)));
  }

  private static boolean isCovered(Callable callable, Signature one, Signature other, int at) {
    int count = length(one, other, at);
    if (Types.isOpen(Signatures.argument(one, at))
        || Types.isOpen(Signatures.argument(other, at))) {
      return false;
    }
    return callable.signatures().stream()
        .anyMatch(
            wide ->
                !wide.equals(one)
                    && !wide.equals(other)
                    && Signatures.takes(wide, count)
                    && Stream.of(one, other)
                        .allMatch(
                            narrow ->
                                IntStream.range(0, count)
                                    .allMatch(
                                        i ->
                                            Signatures.argument(narrow, i)
                                                .isAssignableTo(Signatures.argument(wide, i)))));
  }

  private static Candidate candidate(
      Surface surface, Callable callable, Signature one, Signature other, int at) {
    Type first = Signatures.argument(one, at);
    Type second = Signatures.argument(other, at);
    Candidate candidate =
        new Candidate(
            callable.place(surface.unit()),
            "Argument "
                + (at + 1)
                + " may be "
                + Phrases.beside(first, second)
                + " or "
                + Phrases.beside(second, first)
                + ", but no overload accepts a value that may be either.");
    return weigh(candidate, one, other, at)
        .through(callable.use())
        .fix(
            "Add an overload that takes the union, or merge the overloads if their results are equal.")
        .mechanically(OverloadEdits.unite(callable, surface.unit()))
        .witness(
            draft -> {
              String callee = Calls.callee(draft, callable.use(), one);
              Function<String, String> call =
                  value ->
                      Calls.invoke(
                              callee,
                              one,
                              Calls.arguments(
                                  draft, one, length(one, other, at), Map.of(at, value)))
                          + ";";
              List<String> controls =
                  Stream.of(first, second)
                      .map(type -> call.apply(draft.value("argument", draft.print(type))))
                      .toList();
              String claim =
                  call.apply(draft.value("either", draft.printUnion(List.of(first, second))));
              controls.forEach(draft::control);
              draft.claim(claim, ErrorCodes.MISFIT);
              if (first.is(TypeFlag.NULLISH) || second.is(TypeFlag.NULLISH)) {
                draft.mayNeed(CompilerOptions.NULL_CHECKS);
              }
            });
  }
}
