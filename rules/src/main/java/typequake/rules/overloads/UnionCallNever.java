package typequake.rules.overloads;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Looks for a parameter that the merged signatures of a union leave without a value. */
public final class UnionCallNever extends BuiltInRule {
  public UnionCallNever() {
    super(
        "union-call-never",
        "overloads",
        Severity.WARNING,
        "A parameter of a union of functions accepts no value.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    SharedCallable.inUnions(
        surface,
        report,
        (shared, found) -> {
          List<Signature> merged = shared.isWhole() ? shared.merged() : List.of();
          int positions = merged.stream().mapToInt(Signatures::full).max().orElse(0);
          IntStream.range(0, positions)
              .filter(at -> !takesValue(merged, at))
              .filter(at -> shared.overloads().stream().allMatch(each -> takesValue(each, at)))
              .filter(at -> merged.stream().anyMatch(signature -> reaches(signature, at)))
              .filter(at -> shared.name() == null || !isDiscriminated(shared))
              .findFirst()
              .ifPresent(at -> found.accept(shared.weigh(candidate(shared, at), surface)));
        });
  }

  private static boolean reaches(Signature signature, int at) {
    return at < Signatures.full(signature) || Signatures.takes(signature, at + 1);
  }

  private static boolean takesValue(List<Signature> overloads, int at) {
    return overloads.stream().anyMatch(signature -> takesValue(signature, at));
  }

  private static boolean takesValue(Signature signature, int at) {
    return reaches(signature, at) && !values(signature, at).isEmpty();
  }

  private static List<Type> values(Signature signature, int at) {
    return Types.present(Signatures.argument(signature, at).reduced());
  }

  private static boolean isDiscriminated(SharedCallable shared) {
    return shared.members().get(0).type().properties().stream()
        .anyMatch(property -> tellsApart(shared, property.name()));
  }

  private static boolean tellsApart(SharedCallable shared, String name) {
    Map<Type, Type> callableByTag = new HashMap<>();
    for (int i = 0; i < shared.members().size(); i++) {
      Symbol property = shared.members().get(i).type().property(name);
      if (property == null || property.is(SymbolFlag.METHOD)) {
        return false;
      }
      for (Type tag : property.type().members()) {
        Type callable = shared.types().get(i);
        if (!tag.is(TypeFlag.LITERAL | TypeFlag.ENUM | TypeFlag.UNIQUE_SYMBOL | TypeFlag.NULLISH)
            || !callableByTag.computeIfAbsent(tag, key -> callable).equals(callable)) {
          return false;
        }
      }
    }
    return true;
  }

  private static Candidate candidate(SharedCallable shared, int at) {
    Signature signature =
        shared.overloads().get(0).stream()
            .filter(each -> takesValue(each, at))
            .findFirst()
            .orElseThrow();
    String message =
        "On this union, no value fits argument %s of %s: it would have to suit every member at once.";
    return new Candidate(shared.use(), message.formatted(at + 1, shared.label()))
        .fix(
            "Use one signature with a union parameter, or add a discriminant so that callers can narrow first.")
        .witness(
            draft -> {
              String value = draft.value("argument", draft.printUnion(values(signature, at)));
              IntFunction<List<String>> arguments =
                  count ->
                      IntStream.range(0, Math.max(count, at + 1))
                          .mapToObj(i -> i == at ? value : draft.unused())
                          .toList();
              String control =
                  shared.onMember(draft, 0, arguments.apply(Signatures.required(signature)));
              String claim =
                  shared.onUnion(
                      draft, arguments.apply(Signatures.required(shared.merged().get(0))));
              draft.control(control + ";");
              draft.claim(claim + ";");
            });
  }
}
