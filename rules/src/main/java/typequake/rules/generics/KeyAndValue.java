package typequake.rules.generics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
record KeyAndValue(Use use, Signature signature, int keyAt, Lookup value) {
  static Optional<Candidate> judge(Use use, Signature signature, Node declaration, Lookup value) {
    return IntStream.range(0, Signatures.fixed(signature))
        .filter(at -> Types.present(signature.parameterType(at)).equals(List.of(value.key())))
        .mapToObj(at -> new KeyAndValue(use, signature, at, value))
        .findFirst()
        .filter(pair -> value.key().is(TypeFlag.TYPE_PARAMETER))
        .flatMap(pair -> pair.candidate(declaration));
  }

  private Optional<Candidate> candidate(Node declaration) {
    String message = "When %s may be one of several keys, %s accepts the value of any of them.";
    Candidate candidate =
        new Candidate(declaration, message.formatted(name(keyAt), name(value.position())))
            .through(use)
            .fix(UncorrelatedParameters.FIX)
            .suggesting(asTuples(declaration))
            .asGuess();
    boolean isOpen = value.object().is(TypeFlag.TYPE_PARAMETER);
    if (isOpen) {
      for (String form : List.of("%s", "[%s]", "{ value: %s }")) {
        candidate.witness(draft -> writeSample(draft, form));
      }
    }

    List<List<Type>> pairs = value.key().checker().outsideWaves(this::keysOfDifferentValues);
    for (List<Type> pair : pairs) {
      candidate.witness(
          draft -> writeKeys(draft, draft.print(pair.get(0)), draft.print(pair.get(1))));
    }
    return isOpen || !pairs.isEmpty() ? Optional.of(candidate) : Optional.empty();
  }

  private String name(int parameter) {
    return Phrases.code(signature.parameters().get(parameter).name());
  }

  private List<List<Type>> keysOfDifferentValues() {
    List<Type> keys =
        Budget.KEYS.take(
            Types.bound(value.key()).members().stream().filter(key -> key.is(TypeFlag.LITERAL)));
    return Budget.KEY_PAIRS.take(
        keys.stream()
            .flatMap(one -> keys.stream().map(other -> List.of(one, other)))
            .filter(pair -> differ(pair.get(0), pair.get(1))));
  }

  private boolean differ(Type key, Type otherKey) {
    Type one = valueOf(key);
    Type other = one == null ? null : valueOf(otherKey);
    return one != null && other != null && !other.isAssignableTo(one);
  }

  private @Nullable Type valueOf(Type key) {
    Symbol property = Types.bound(value.object()).property(key.value());
    for (int i = value.path().size() - 1; i >= 0 && property != null; i--) {
      property = property.type().property(value.path().get(i));
    }
    return property == null ? null : property.type();
  }

  /** Fills an open map with two entries, whose values are a string and a number in this form. */
  private void writeSample(Draft draft, String form) {
    String text = nested(form.formatted("string"));
    String count = nested(form.formatted("number"));
    draft.fill(
        value.object(), draft.alias("Sample", "{ text: " + text + "; count: " + count + " }"));
    writeKeys(draft, "\"text\"", "\"count\"");
  }

  private String nested(String type) {
    return value.path().stream().reduce(type, (inner, name) -> Code.object(name, inner));
  }

  private void writeKeys(Draft draft, String one, String other) {
    draft.fill(value.key(), other);
    String spread = value.position() == Signatures.fixed(signature) ? "..." : "";
    String given =
        spread + draft.value("value", draft.print(signature.parameterType(value.position())));
    if (!signature.typeParameters().contains(value.key())) {
      writeOwners(draft, given, one, other);
      return;
    }

    String callee = Calls.callee(draft, use, signature);
    // Type arguments keep a looser overload from accepting the control's mistake.
    boolean isOverloaded = use.type().signatures(signature.sort()).size() > 1;
    List<Type> parameters = isOverloaded ? signature.typeParameters() : List.of();
    List<String> calls = new ArrayList<>();
    for (String key : List.of(other, one, one + " | " + other)) {
      List<String> types =
          parameters.stream()
              .map(each -> each.equals(value.key()) ? key : draft.print(each))
              .toList();
      calls.add(
          Calls.call(draft, Code.applied(callee, types), signature, arguments(draft, key, given))
              + ";");
    }
    UncorrelatedParameters.write(draft, calls);
  }

  /** Where the key's type belongs to the owner, each call needs an owner of its own. */
  private void writeOwners(Draft draft, String given, String one, String other) {
    String object = draft.print(value.object());
    BiFunction<Draft, String, String> call =
        (scope, key) -> Calls.call(scope, use, signature, arguments(scope, key, given)) + ";";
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

  private Map<Integer, String> arguments(Draft draft, String key, String given) {
    return Map.of(keyAt, draft.value("key", key), value.position(), given);
  }

  private List<Edit> asTuples(Node declaration) {
    List<Node> parameters = declaration.children(Slot.PARAMETERS);
    if (parameters.size() != 2 || signature.thisParameter() != null) {
      return List.of();
    }

    String name = requireNonNull(value.key().symbol()).name();
    List<String> elements = new ArrayList<>();
    for (Node parameter : parameters) {
      List<Edit> renamed =
          parameter.find(Kind.TYPE_REFERENCE).stream()
              .filter(node -> node.text().equals(name))
              .map(node -> Edit.replace(node, "Each"))
              .toList();
      elements.add(Edit.rewritten(parameter, renamed));
    }
    String tuples =
        "...pair: { [Each in %1$s]: [%2$s] }[%1$s]".formatted(name, String.join(", ", elements));
    return List.of(
        Edit.in(declaration, parameters.get(0).start(), parameters.get(1).end(), tuples));
  }
}
