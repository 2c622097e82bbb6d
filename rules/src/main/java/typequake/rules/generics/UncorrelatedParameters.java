package typequake.rules.generics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Checker;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Callable;
import typequake.rules.internal.Written;

/** Looks for two parameters that belong together, and that the compiler checks apart. */
public final class UncorrelatedParameters extends BuiltInRule {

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

  /** An alias of a union may be a lookup. */
  @Override
  public boolean seeks(Node declaration, Checker checker) {
    return declaration.has(Slot.PARAMETERS)
        && declaration.children(Slot.PARAMETERS).stream()
                .map(parameter -> parameter.child(Slot.TYPE))
                .filter(
                    type ->
                        type != null
                            && type.is(Kind.TYPE_REFERENCE)
                            && checker.typeAt(type).is(TypeFlag.UNION))
                .count()
            > 1;
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    surface.judge(
        Callable.received(surface),
        Callable::site,
        report,
        (callable, found) ->
            callable.signatures().forEach(each -> judge(callable.use(), each, found)));
  }

  private static void judge(Use use, Signature signature, Consumer<Candidate> report) {
    Node declaration = signature.declaration();
    if (signature.parameterCount() < 2 || declaration == null) {
      return;
    }

    List<Lookup> lookups =
        IntStream.range(0, signature.parameterCount())
            .mapToObj(at -> lookup(signature, at))
            .flatMap(Optional::stream)
            .toList();
    for (int i = 0; i < lookups.size(); i++) {
      KeyAndValue.judge(use, signature, declaration, lookups.get(i)).ifPresent(report);
      for (Lookup later : lookups.subList(i + 1, lookups.size())) {
        new TwoLookups(use, signature, lookups.get(i), later).judge(declaration).ifPresent(report);
      }
    }
  }

  private static Optional<Lookup> lookup(Signature signature, int at) {
    Symbol parameter = signature.parameters().get(at);
    Type type = Types.element(parameter.type());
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
    Node written = parameter.annotation();
    if (written == null
        || !(written.is(Kind.INDEXED_ACCESS_TYPE)
            || (written.is(Kind.TYPE_REFERENCE) && type.is(TypeFlag.UNION)))) {
      return Optional.empty();
    }
    Written resolved = new Written(written, type.checker()).resolved();
    if (!resolved.is(Kind.INDEXED_ACCESS_TYPE)) {
      return Optional.empty();
    }
    Type object = resolved.child(Slot.OBJECT_TYPE).type();
    return Optional.of(new Lookup(at, object, resolved.child(Slot.INDEX_TYPE).type(), path));
  }

  static void write(Draft draft, List<String> rightWrongAndMixed) {
    draft.control(rightWrongAndMixed.get(0));
    draft.controlRejected(rightWrongAndMixed.get(1));
    draft.claimAccepted(rightWrongAndMixed.get(2));
  }
}
