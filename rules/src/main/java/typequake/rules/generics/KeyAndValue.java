package typequake.rules.generics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.rules.generics.UncorrelatedParameters.Lookup;
import typequake.rules.internal.Phrases;

/** The part of uncorrelated-parameters that judges a key {@code K} beside a value {@code M[K]}. */
final class KeyAndValue {

  private KeyAndValue() {}

  static Optional<Candidate> judge(Use use, Signature signature, Node declaration, Lookup value) {
    int keyAt =
        IntStream.range(0, Signatures.fixed(signature))
            .filter(
                at ->
                    Types.present(Signatures.argument(signature, at)).equals(List.of(value.key())))
            .findFirst()
            .orElse(-1);
    if (keyAt < 0 || !value.key().is(TypeFlag.TYPE_PARAMETER)) {
      return Optional.empty();
    }
    Candidate candidate =
        new Candidate(
                declaration,
                "When "
                    + Phrases.code(signature.parameters().get(keyAt).name())
                    + " may be one of several keys, "
                    + Phrases.code(signature.parameters().get(value.position()).name())
                    + " accepts the value of any of them.")
            .through(use)
            .fix(UncorrelatedParameters.FIX)
            .suggesting(asTuples(signature, declaration, value.key()))
            .asGuess();
    if (value.object().is(TypeFlag.TYPE_PARAMETER)) {
      for (String form : List.of("%s", "[%s]", "{ value: %s }")) {
        candidate.witness(
            draft -> {
              draft.fill(
                  value.object(),
                  draft.alias(
                      "Sample",
                      "{ text: "
                          + nested(form.formatted("string"), value.path())
                          + "; count: "
                          + nested(form.formatted("number"), value.path())
                          + " }"));
              writeKeys(draft, use, signature, keyAt, value, "\"text\"", "\"count\"");
            });
      }
    }
    List<Type> keys =
        Budget.KEYS.take(
            Types.bound(value.key()).members().stream().filter(key -> key.is(TypeFlag.LITERAL)));
    List<List<Type>> pairs =
        value
            .key()
            .checker()
            .outsideWaves(
                () ->
                    Budget.KEY_PAIRS.take(
                        keys.stream()
                            .flatMap(one -> keys.stream().map(other -> List.of(one, other)))
                            .filter(
                                pair -> differ(Types.bound(value.object()), value.path(), pair))));
    pairs.forEach(
        pair ->
            candidate.witness(
                draft ->
                    writeKeys(
                        draft,
                        use,
                        signature,
                        keyAt,
                        value,
                        draft.print(pair.get(0)),
                        draft.print(pair.get(1)))));
    return pairs.isEmpty() && !value.object().is(TypeFlag.TYPE_PARAMETER)
        ? Optional.empty()
        : Optional.of(candidate);
  }

  private static String nested(String type, List<String> innermostFirst) {
    return innermostFirst.stream()
        .reduce(type, (inner, name) -> "{ " + Code.key(name) + ": " + inner + " }");
  }

  private static boolean differ(Type map, List<String> path, List<Type> keys) {
    List<Type> values = new ArrayList<>();
    for (Type key : keys) {
      Symbol property = map.property(key.value());
      for (int i = path.size() - 1; i >= 0 && property != null; i--) {
        property = property.type().property(path.get(i));
      }
      if (property == null) {
        return false;
      }
      values.add(property.type());
    }
    return !values.get(1).isAssignableTo(values.get(0));
  }

  private static void writeKeys(
      Draft draft,
      Use use,
      Signature signature,
      int keyAt,
      Lookup value,
      String one,
      String other) {
    draft.fill(value.key(), other);
    String given =
        (value.position() == Signatures.fixed(signature) ? "..." : "")
            + draft.value(
                "value", draft.print(signature.parameters().get(value.position()).type()));
    if (!signature.typeParameters().contains(value.key())) {
      writeOwners(
          draft,
          value,
          (scope, key) ->
              Calls.call(
                      scope,
                      use,
                      signature,
                      Map.of(keyAt, scope.value("key", key), value.position(), given))
                  + ";",
          one,
          other);
      return;
    }
    String callee = Calls.callee(draft, use, signature);
    // Type arguments keep a looser overload from accepting the control's mistake.
    boolean isOverloaded = use.type().signatures(signature.sort()).size() > 1;
    Function<String, List<String>> typeArguments =
        key ->
            signature.typeParameters().stream()
                .filter(parameter -> isOverloaded)
                .map(parameter -> parameter.equals(value.key()) ? key : draft.print(parameter))
                .toList();
    Function<String, String> call =
        key ->
            Calls.call(
                    draft,
                    Code.applied(callee, typeArguments.apply(key)),
                    signature,
                    Map.of(keyAt, draft.value("key", key), value.position(), given))
                + ";";
    UncorrelatedParameters.write(
        draft, Stream.of(other, one, one + " | " + other).map(call).toList());
  }

  /** Where the key's type belongs to the owner, each call needs an owner of its own. */
  private static void writeOwners(
      Draft draft, Lookup value, BiFunction<Draft, String, String> call, String one, String other) {
    String object = draft.print(value.object());
    BiFunction<Draft, String, String> filled =
        (scope, key) -> {
          scope.fill(value.object(), object);
          scope.fill(value.key(), key);
          return call.apply(scope, key);
        };
    draft.control(call.apply(draft, other));
    draft.function("oneKey()", scope -> scope.controlRejected(filled.apply(scope, one)));
    draft.function(
        "eitherKey()", scope -> scope.claimAccepted(filled.apply(scope, one + " | " + other)));
  }

  private static List<Edit> asTuples(Signature signature, Node declaration, Type key) {
    List<Node> parameters = declaration.children(Slot.PARAMETERS);
    if (parameters.size() != 2 || signature.thisParameter() != null) {
      return List.of();
    }
    String name = requireNonNull(key.symbol()).name();
    List<String> elements = new ArrayList<>();
    for (Node parameter : parameters) {
      List<Edit> renamed =
          parameter.descendants().stream()
              .filter(node -> node.is(Kind.TYPE_REFERENCE) && node.text().equals(name))
              .map(node -> Edit.replace(node, "Each"))
              .toList();
      elements.add(Edit.rewritten(parameter, renamed));
    }
    String tuples =
        "...pair: { [Each in %1$s]: [%2$s] }[%1$s]".formatted(name, String.join(", ", elements));
    return List.of(
        new Edit(
            declaration.file().path(), parameters.get(0).start(), parameters.get(1).end(), tuples));
  }
}
