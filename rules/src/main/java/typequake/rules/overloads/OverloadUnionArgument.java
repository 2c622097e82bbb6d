package typequake.rules.overloads;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Callable;
import typequake.rules.internal.Phrases;

/** Looks for two overloads that differ in one argument, with none that takes both types. */
public final class OverloadUnionArgument extends BuiltInRule {

  /** Two overloads, and the one position at which they take different types. */
  private record Pair(Signature one, Signature other, int at) {
    Type first() {
      return Signatures.argument(one, at);
    }

    Type second() {
      return Signatures.argument(other, at);
    }

    /** The fewest arguments that both take, with the one that differs. */
    int length() {
      return Math.max(at + 1, Math.max(Signatures.required(one), Signatures.required(other)));
    }
  }

  public OverloadUnionArgument() {
    super(
        "overload-union-argument",
        "overloads",
        Severity.WARNING,
        "Overloads accept A and accept B, but reject A | B.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    // Instances count too: a type argument can separate two overloads that its parameter covered.
    List<Callable> all = Callable.all(surface, Callable::isOverloaded);
    Unit unit = surface.unit();
    Predicate<Node> isWorthIt =
        surface.worthJudging(
            () ->
                surface.checker().filterInWaves(all, OverloadUnionArgument::mayWarn).stream()
                    .map(each -> each.place(unit)));
    surface.judge(
        all.stream().filter(each -> isWorthIt.test(each.place(unit))).toList(),
        Callable::site,
        report,
        (callable, found) -> judge(surface, callable, found));
  }

  private static boolean mayWarn(Callable callable) {
    List<Signature> all = callable.signatures();
    Checker checker = callable.use().type().checker();
    List<Pair> pairs = new ArrayList<>();
    checker.inWaves(all, Signature::parameters);
    for (int i = 0; i < all.size(); i++) {
      for (Signature later : all.subList(i + 1, all.size())) {
        if (!takeOtherNames(all.get(i), later)) {
          pairs.add(new Pair(all.get(i), later, onlyDifference(all.get(i), later)));
        }
      }
    }
    return !checker
        .filterInWaves(
            pairs,
            pair -> pair.at >= 0 && !weigh(new Candidate(callable.site(), ""), pair).isMinor())
        .isEmpty();
  }

  /** Such overloads are many, as for events, and give only notes. */
  private static boolean takeOtherNames(Signature one, Signature other) {
    return one.parameterCount() > 0
        && other.parameterCount() > 0
        && one.parameterType(0).is(TypeFlag.STRING_LITERAL)
        && other.parameterType(0).is(TypeFlag.STRING_LITERAL)
        && !one.parameterType(0).equals(other.parameterType(0));
  }

  private static void judge(Surface surface, Callable callable, Consumer<Candidate> report) {
    List<Signature> current =
        callable.signatures().stream().filter(each -> !Signatures.isDeprecated(each)).toList();
    Checker checker = surface.checker();
    int reported = 0;
    for (int i = 0; i < current.size(); i++) {
      Signature first = current.get(i);
      List<Pair> pairs =
          checker.mapInWaves(
              current.subList(i + 1, current.size()),
              later -> new Pair(first, later, onlyDifference(first, later)));
      for (Pair pair :
          checker.filterInWaves(
              pairs, each -> each.at >= 0 && areApart(each) && !isCovered(callable, each))) {
        if (!Budget.OVERLOAD_PAIRS.allows(++reported)) {
          return;
        }
        report.accept(candidate(surface, callable, pair));
      }
    }
  }

  /** The one position at which the two take different types, or -1. */
  static int onlyDifference(Signature one, Signature other) {
    if (one.parameterCount() != other.parameterCount() || one.hasRest() != other.hasRest()) {
      return -1;
    }
    int found = -1;
    for (int at = 0; at < one.parameterCount(); at++) {
      if (!areSame(one.parameterType(at), other.parameterType(at))) {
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
              .anyMatch(at -> differAtTop(first.parameterType(at), second.parameterType(at)))) {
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

  private static boolean areApart(Pair pair) {
    Type first = Types.bound(pair.first());
    Type second = Types.bound(pair.second());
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
  private static Candidate weigh(Candidate candidate, Pair pair) {
    Type first = Types.bound(pair.first());
    Type second = Types.bound(pair.second());
    List<Type> members =
        Stream.of(first, second).flatMap(each -> Types.present(each).stream()).toList();
    boolean arePrimitives = members.stream().allMatch(member -> member.is(TypeFlag.PRIMITIVE));
    boolean isNullable = first.is(TypeFlag.NULLISH) || second.is(TypeFlag.NULLISH);
    boolean isOneOrMany = isListOf(first, second) || isListOf(second, first);
    boolean haveOneResult = areSame(pair.one.result(), pair.other.result());
    boolean areNames =
        members.stream()
            .allMatch(
                member -> member.is(TypeFlag.LITERAL | TypeFlag.ENUM | TypeFlag.UNIQUE_SYMBOL));
    boolean hasEnum =
        members.stream().anyMatch(member -> member.is(TypeFlag.ENUM | TypeFlag.ENUM_LITERAL));
    boolean takesListener =
        pair.one.parameters().stream().anyMatch(each -> isCallback(each.type()));
    String name = pair.one.parameters().get(pair.at).name();
    boolean haveOneName = name.equals(pair.other.parameters().get(pair.at).name());
    boolean isGuard =
        Stream.of(pair.one.result(), pair.first(), pair.other.result(), pair.second())
            .anyMatch(type -> type.is(TypeFlag.NEVER));

    return candidate
        .minorIf("guard", isGuard)
        .minorIf("event names", areNames && takesListener)
        .minorIf("callback", members.stream().anyMatch(Types::isFunction))
        .minorIf("other parameter", pair.at > 0 && !haveOneName)
        .minorIf("names, other result", areNames && !haveOneResult)
        .minorIf("other result", !haveOneResult && !(arePrimitives && isNullable))
        .minorIf("nothing", members.isEmpty())
        .shapeIf("nullable", isNullable)
        .minorIf("names", (areNames || hasEnum) && !isNullable)
        .minorIf("other name", !haveOneName && !isNullable)
        .shapeIf("primitives", arePrimitives)
        .shapeIf("one or many", isOneOrMany)
        .minorIf("objects", !isNullable && !arePrimitives && !isOneOrMany);
  }

  private static boolean isListOf(Type list, Type element) {
    Type present = list.nonNullable();
    return present.isArray() && areSame(present.typeArguments().get(0), element.nonNullable());
  }

  private static boolean isCovered(Callable callable, Pair pair) {
    int count = pair.length();
    return !Types.isOpen(pair.first())
        && !Types.isOpen(pair.second())
        && callable.signatures().stream()
            .filter(wide -> !wide.equals(pair.one) && !wide.equals(pair.other))
            .filter(wide -> Signatures.takes(wide, count))
            .anyMatch(wide -> covers(wide, pair.one, count) && covers(wide, pair.other, count));
  }

  private static boolean covers(Signature wide, Signature narrow, int count) {
    return IntStream.range(0, count)
        .allMatch(
            at -> Signatures.argument(narrow, at).isAssignableTo(Signatures.argument(wide, at)));
  }

  private static Candidate candidate(Surface surface, Callable callable, Pair pair) {
    String message =
        "Argument %s may be %s%s or %s%s, but no overload accepts a value that may be either."
            .formatted(
                pair.at + 1,
                Phrases.beside(pair.first(), pair.second()),
                Phrases.placeOf(List.of(pair.one)),
                Phrases.beside(pair.second(), pair.first()),
                Phrases.placeOf(List.of(pair.other)));
    boolean isEditable =
        Stream.of(pair.one, pair.other)
            .allMatch(each -> OverloadEdits.isEditable(each, surface.unit()));
    return weigh(callable.candidate(surface.unit(), pair.one, message), pair)
        .fix("Add an overload that takes the union, after these two.")
        .mechanically(isEditable ? OverloadEdits.unite(callable, surface.unit()) : List.of())
        .witness(draft -> write(draft, callable.use(), pair));
  }

  private static void write(Draft draft, Use use, Pair pair) {
    String callee = Calls.callee(draft, use, pair.one);
    UnaryOperator<String> call =
        value -> {
          List<String> arguments =
              Calls.arguments(draft, pair.one, pair.length(), Map.of(pair.at, value));
          return Calls.invoke(callee, pair.one, arguments) + ";";
        };
    List<Type> types = List.of(pair.first(), pair.second());
    List<String> controls =
        types.stream().map(type -> call.apply(draft.value("argument", draft.print(type)))).toList();
    String claim = call.apply(draft.value("either", draft.printUnion(types)));

    controls.forEach(draft::control);
    draft.claim(claim);
    if (types.stream().anyMatch(type -> type.is(TypeFlag.NULLISH))) {
      draft.mayNeed(CompilerOptions.NULL_CHECKS);
    }
  }
}
