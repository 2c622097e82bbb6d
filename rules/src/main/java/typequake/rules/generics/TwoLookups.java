package typequake.rules.generics;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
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
final class TwoLookups {
  private TwoLookups() {}

  static Optional<Candidate> judge(
      Use use, Signature signature, Node declaration, Lookup first, Lookup second) {
    if (!first.object().equals(second.object())
        || !first.key().is(TypeFlag.LITERAL)
        || !second.key().is(TypeFlag.LITERAL)
        || first.key().equals(second.key())) {
      return Optional.empty();
    }
    Type union = first.object();
    List<String> names = List.of(first.key().value(), second.key().value());
    Candidate candidate =
        new Candidate(
                declaration,
                Phrases.list(names)
                    + " are looked up in "
                    + Phrases.of(union)
                    + " one by one, so the first of one member goes with the second of another.")
            .through(use)
            .fix(UncorrelatedParameters.FIX)
            .asGuess();
    List<List<Type>> members =
        Budget.KEYS.take(Types.bound(union).members()).stream()
            .map(
                member ->
                    names.stream()
                        .map(member::property)
                        .filter(Objects::nonNull)
                        .map(Symbol::type)
                        .toList())
            .filter(types -> types.size() == 2)
            .toList();
    for (List<Type> one : members) {
      for (List<Type> other : members) {
        if (members.stream()
            .noneMatch(
                member ->
                    one.get(0).isAssignableTo(member.get(0))
                        && other.get(1).isAssignableTo(member.get(1)))) {
          return Optional.of(
              candidate.witness(
                  draft ->
                      writePair(
                          draft,
                          use,
                          signature,
                          first,
                          second,
                          List.of(
                              draft.print(one.get(0)),
                              draft.print(one.get(1)),
                              draft.print(other.get(1))))));
        }
      }
    }
    if (!union.is(TypeFlag.TYPE_PARAMETER) || members.size() != 1) {
      return Optional.empty();
    }
    return Optional.of(
        candidate.witness(
            draft -> {
              List<String> firsts = twoKinds(draft, members.get(0).get(0));
              List<String> seconds = twoKinds(draft, members.get(0).get(1));
              IntFunction<String> member =
                  i ->
                      "{ "
                          + Code.key(names.get(0))
                          + ": "
                          + firsts.get(i)
                          + "; "
                          + Code.key(names.get(1))
                          + ": "
                          + seconds.get(i)
                          + " }";
              draft.fill(
                  union,
                  draft.alias(
                      "Sample",
                      "Omit<"
                          + draft.print(Types.bound(union))
                          + ", "
                          + draft.union(names.stream().map(draft::literal).toList())
                          + "> & ("
                          + member.apply(0)
                          + " | "
                          + member.apply(1)
                          + ")"));
              writePair(
                  draft,
                  use,
                  signature,
                  first,
                  second,
                  List.of(firsts.get(0), seconds.get(0), seconds.get(1)));
            }));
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

  private static void writePair(
      Draft draft, Use use, Signature signature, Lookup first, Lookup second, List<String> types) {
    String tag = draft.value("first", types.get(0));
    Function<String, String> call =
        type ->
            Calls.callWithTypeArguments(
                    draft,
                    use,
                    signature,
                    Map.of(first.position(), tag, second.position(), draft.value("second", type)))
                + ";";
    UncorrelatedParameters.write(
        draft, Stream.of(types.get(1), "unknown", types.get(2)).map(call).toList());
  }
}
