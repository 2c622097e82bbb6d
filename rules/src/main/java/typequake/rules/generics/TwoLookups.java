package typequake.rules.generics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.rules.generics.UncorrelatedParameters.Lookup;
import typequake.rules.internal.Phrases;

/** The part of uncorrelated-parameters that judges two lookups into one union. */
record TwoLookups(Use use, Signature signature, Lookup first, Lookup second) {
  /** The types of the two looked-up properties in one member of the union. */
  private record Member(Type first, Type second) {}

  Optional<Candidate> judge(Node declaration) {
    if (!first.object().equals(second.object())
        || !first.key().is(TypeFlag.LITERAL)
        || !second.key().is(TypeFlag.LITERAL)
        || first.key().equals(second.key())) {
      return Optional.empty();
    }
    Type union = first.object();
    List<String> names = List.of(first.key().value(), second.key().value());
    String message =
        "%s are looked up in %s one by one, so the first of one member goes with the second of another."
            .formatted(Phrases.list(names), Phrases.of(union));
    Candidate candidate =
        new Candidate(declaration, message).through(use).fix(UncorrelatedParameters.FIX).asGuess();

    List<Member> members = new ArrayList<>();
    for (Type member : Budget.KEYS.take(Types.bound(union).members())) {
      List<Type> types =
          names.stream().map(member::property).filter(Objects::nonNull).map(Symbol::type).toList();
      if (types.size() == 2) {
        members.add(new Member(types.get(0), types.get(1)));
      }
    }
    for (Member one : members) {
      for (Member other : members) {
        if (members.stream()
            .noneMatch(
                each ->
                    one.first.isAssignableTo(each.first)
                        && other.second.isAssignableTo(each.second))) {
          return Optional.of(
              candidate.witness(
                  draft ->
                      write(
                          draft,
                          draft.print(one.first),
                          draft.print(one.second),
                          draft.print(other.second))));
        }
      }
    }

    return union.is(TypeFlag.TYPE_PARAMETER) && members.size() == 1
        ? Optional.of(candidate.witness(draft -> writeSample(draft, names, members.get(0))))
        : Optional.empty();
  }

  /** Fills an open union with two members that differ in both properties. */
  private void writeSample(Draft draft, List<String> names, Member bound) {
    List<String> firsts = twoKinds(draft, bound.first);
    List<String> seconds = twoKinds(draft, bound.second);
    IntFunction<String> member =
        i ->
            "{ %s: %s; %s: %s }"
                .formatted(
                    Code.key(names.get(0)), firsts.get(i), Code.key(names.get(1)), seconds.get(i));
    String whole = draft.print(Types.bound(first.object()));
    String keys = draft.union(names.stream().map(draft::literal).toList());
    String sample =
        "Omit<%s, %s> & (%s | %s)".formatted(whole, keys, member.apply(0), member.apply(1));

    draft.fill(first.object(), draft.alias("Sample", sample));
    write(draft, firsts.get(0), seconds.get(0), seconds.get(1));
  }

  /** Two types within a bound that exclude each other. */
  private static List<String> twoKinds(Draft draft, Type bound) {
    if (bound.checker().stringType().isAssignableTo(bound)) {
      return List.of("\"one\"", "\"two\"");
    } else if (bound.checker().numberType().isAssignableTo(bound)) {
      return List.of("1", "2");
    } else if (Types.present(bound).size() >= 2) {
      return Types.present(bound).stream().limit(2).map(draft::print).toList();
    }
    return Stream.of(1, 2)
        .map(kind -> draft.group(draft.print(bound)) + " & { kind: " + kind + " }")
        .toList();
  }

  private void write(Draft draft, String firstType, String matching, String mixed) {
    String tag = draft.value("first", firstType);
    List<String> calls = new ArrayList<>();
    for (String type : List.of(matching, "unknown", mixed)) {
      Map<Integer, String> given =
          Map.of(first.position(), tag, second.position(), draft.value("second", type));
      calls.add(Calls.callWithTypeArguments(draft, use, signature, given) + ";");
    }
    UncorrelatedParameters.write(draft, calls);
  }
}
