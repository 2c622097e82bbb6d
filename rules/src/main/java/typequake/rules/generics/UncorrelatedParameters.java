package typequake.rules.generics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.Callable;
import typequake.rules.internal.Written;

/** Looks for two parameters that belong together, and that the compiler checks apart. */
public final class UncorrelatedParameters extends Rule {

  static final String FIX = "Take the two as one rest parameter whose type is a union of tuples.";

  /** A parameter of the type {@code object[key]}, perhaps followed by more names. */
  record Lookup(int position, Type object, Type key, List<String> path) {}

  public UncorrelatedParameters() {
    super(
        "uncorrelated-parameters",
        "generics",
        Severity.NOTE,
        "A key and its value are checked apart, so a wrong pair compiles.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Callable.judge(
        surface,
        Callable.all(surface, Use::isReceived),
        report,
        (callable, found) -> {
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
              KeyAndValue.judge(callable.use(), signature, declaration, lookup).ifPresent(found);
              lookups.stream()
                  .filter(other -> other.position() > lookup.position())
                  .forEach(
                      other ->
                          TwoLookups.judge(callable.use(), signature, declaration, lookup, other)
                              .ifPresent(found));
            }
          }
        });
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

  static void write(Draft draft, List<String> rightWrongAndMixed) {
    draft.control(rightWrongAndMixed.get(0));
    draft.controlRejected(rightWrongAndMixed.get(1));
    draft.claimAccepted(rightWrongAndMixed.get(2));
  }
}
