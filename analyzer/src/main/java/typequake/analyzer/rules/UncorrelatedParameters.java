package typequake.analyzer.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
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
import typequake.results.Severity;

/** Looks for two parameters that belong together, and that the compiler checks apart. */
final class UncorrelatedParameters extends Rule {
  private static final int PAIRS = 4;
  private static final int MOST_KEYS = 40;
  private static final String FIX =
      "Take the two as one rest parameter whose type is a union of tuples.";

  /** A parameter of the type {@code object[key]}, perhaps followed by more names. */
  private record Lookup(int position, Type object, Type key, List<String> path) {}

  UncorrelatedParameters() {
    super(
        "uncorrelated-parameters",
        "generics",
        Severity.NOTE,
        "A key and its value are checked apart, so a wrong pair compiles.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    for (Callable callable : Callable.all(surface, Use::isReceived)) {
      for (Signature signature : callable.signatures()) {
        Node declaration = signature.declaration();
        if (signature.parameterCount() < 2 || declaration == null) {
          continue;
        }
        List<Lookup> lookups =
            IntStream.range(0, signature.parameterCount())
                .mapToObj(at -> lookup(signature, at))
                .flatMap(Optional::stream)
                .toList();
        for (Lookup lookup : lookups) {
          keyAndValue(callable.use(), signature, declaration, lookup).ifPresent(report);
          lookups.stream()
              .filter(other -> other.position() > lookup.position())
              .forEach(
                  other ->
                      twoLookups(callable.use(), signature, declaration, lookup, other)
                          .ifPresent(report));
        }
      }
    }
  }

  private static Optional<Lookup> lookup(Signature signature, int at) {
    Symbol parameter = signature.parameters().get(at);
    List<Type> members = Types.present(parameter.type());
    Type type = members.size() == 1 ? members.get(0) : parameter.type();
    type = type.isArray() ? type.typeArguments().get(0) : type;
    List<String> path = new ArrayList<>();
    while (type.is(TypeFlag.LOOKUP)
        && type.indexType().is(TypeFlag.LITERAL)
        && type.objectType().is(TypeFlag.LOOKUP)) {
      path.add(type.indexType().value());
      type = type.objectType();
    }
    if (type.is(TypeFlag.LOOKUP)) {
      return Optional.of(new Lookup(at, type.objectType(), type.indexType(), path));
    }
    // A lookup in a fixed type is resolved at once, so only the syntax shows it.
    Node declaration = parameter.declaration();
    Node written = declaration == null ? null : declaration.child(Slot.TYPE);
    if (written == null
        || !(written.is(Kind.INDEXED_ACCESS_TYPE)
            || (written.is(Kind.TYPE_REFERENCE) && type.is(TypeFlag.UNION)))) {
      return Optional.empty();
    }
    Written resolved = new Written(written, type.checker()).resolved();
    Type object =
        resolved.is(Kind.INDEXED_ACCESS_TYPE) ? resolved.child(Slot.OBJECT_TYPE).type() : null;
    return object == null
        ? Optional.empty()
        : Optional.of(new Lookup(at, object, resolved.child(Slot.INDEX_TYPE).type(), path));
  }

  private static Optional<Candidate> keyAndValue(
      Use use, Signature signature, Node declaration, Lookup value) {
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
                    + Words.code(signature.parameters().get(keyAt).name())
                    + " may be one of several keys, "
                    + Words.code(signature.parameters().get(value.position()).name())
                    + " accepts the value of any of them.")
            .through(use)
            .fix(FIX)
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
        Types.bound(value.key()).members().stream()
            .filter(key -> key.is(TypeFlag.LITERAL))
            .limit(MOST_KEYS)
            .toList();
    List<List<Type>> pairs =
        keys.stream()
            .flatMap(one -> keys.stream().map(other -> List.of(one, other)))
            .filter(pair -> differ(Types.bound(value.object()), value.path(), pair))
            .limit(PAIRS)
            .toList();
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
    write(draft, Stream.of(other, one, one + " | " + other).map(call).toList());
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

  private static void write(Draft draft, List<String> rightWrongAndMixed) {
    draft.control(rightWrongAndMixed.get(0));
    draft.controlRejected(rightWrongAndMixed.get(1));
    draft.claimAccepted(rightWrongAndMixed.get(2));
  }

  private static Optional<Candidate> twoLookups(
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
                Words.list(names)
                    + " are looked up in "
                    + Words.of(union)
                    + " one by one, so the first of one member goes with the second of another.")
            .through(use)
            .fix(FIX)
            .asGuess();
    List<List<Type>> members =
        Types.bound(union).members().stream()
            .limit(MOST_KEYS)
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
                          + Code.union(names.stream().map(Code::quote).toList())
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
        .map(kind -> Code.group(draft.print(bound)) + " & { kind: " + kind + " }")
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
    write(draft, Stream.of(types.get(1), "unknown", types.get(2)).map(call).toList());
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
