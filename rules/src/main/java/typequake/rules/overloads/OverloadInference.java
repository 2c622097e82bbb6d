package typequake.rules.overloads;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Callable;
import typequake.rules.internal.Phrases;

/** Looks for overloads that inference cannot see, since it reads only the last one. */
public final class OverloadInference extends BuiltInRule {

  public OverloadInference() {
    super(
        "overload-inference",
        "overloads",
        Severity.NOTE,
        "Inference sees the last overload only, and it does not cover the others.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    List<Callable> overloaded =
        Callable.all(surface, each -> each.isOverloaded() && !each.use().isInsideInstance());
    surface.judge(
        overloaded,
        Callable::site,
        report,
        (callable, found) -> {
          findMissedGuard(surface, callable, found);
          List<Signature> signatures = callable.signatures();
          Signature last = signatures.get(signatures.size() - 1);
          List<Signature> hidden =
              Budget.HIDDEN_OVERLOADS.take(
                  last.result().checker().filterInWaves(signatures, each -> hides(last, each)));
          if (!hidden.isEmpty()) {
            found.accept(hiddenOverloads(surface, callable, hidden, last));
          }
        });
  }

  private static boolean hides(Signature last, Signature other) {
    return !other.equals(last)
        && !Signatures.isDeprecated(other)
        && !(coversArguments(last, other) && other.result().isAssignableTo(last.result()));
  }

  private static boolean coversArguments(Signature last, Signature earlier) {
    return counts(earlier, last).allMatch(count -> Signatures.takes(last, count))
        && IntStream.range(0, Signatures.full(earlier))
            .allMatch(
                at ->
                    Types.bound(Signatures.argument(earlier, at))
                        .isAssignableTo(Types.bound(Signatures.argument(last, at))));
  }

  /** The lengths of a call that could tell the two apart, those that the last one refuses first. */
  private static IntStream counts(Signature earlier, Signature last) {
    return Stream.of(
            Signatures.full(earlier), Signatures.required(earlier), Signatures.full(last) + 1)
        .filter(count -> Signatures.takes(earlier, count))
        .distinct()
        .sorted(Comparator.comparing(count -> Signatures.takes(last, count)))
        .mapToInt(count -> count);
  }

  private static Candidate hiddenOverloads(
      Surface surface, Callable callable, List<Signature> hidden, Signature last) {
    boolean isCall = last.sort() == Signature.Sort.CALL;
    String message =
        "%s and generic wrappers see only the last of %s overloads, which does not cover the others%s."
            .formatted(
                isCall ? "`Parameters`, `ReturnType`" : "`ConstructorParameters`",
                callable.signatures().size(),
                Phrases.placeOf(hidden));
    Candidate candidate =
        callable
            .candidate(surface.unit(), hidden.get(0), message)
            .fix(
                "End with an overload that takes every form of the arguments and returns every result.")
            .suggesting(OverloadEdits.catchAll(callable, surface.unit()));
    for (Signature signature : hidden) {
      if (!coversArguments(last, signature)) {
        candidate.witness(
            draft ->
                write(
                    draft,
                    callable.use(),
                    signature,
                    counts(signature, last).findFirst().orElseThrow(),
                    false));
      }
      candidate.witness(
          draft -> write(draft, callable.use(), signature, Signatures.full(signature), true));
    }
    return candidate;
  }

  private static void write(
      Draft draft, Use use, Signature signature, int count, boolean testsResult) {
    draft.erase(signature);
    boolean isCall = signature.sort() == Signature.Sort.CALL;
    String function = draft.type(use);
    List<String> arguments = Calls.arguments(draft, signature, count, Map.of());
    draft.control(
        "const result = "
            + Calls.invoke(Calls.callee(draft, use, signature), signature, arguments)
            + ";");
    String results = isCall ? "ReturnType<" : "InstanceType<";
    String parameters = isCall ? "Parameters<" : "ConstructorParameters<";
    draft.claim(
        testsResult
            ? draft.assign(results + function + ">", "result")
            : draft.assign(parameters + function + ">", "[" + String.join(", ", arguments) + "]"));
  }

  private static void findMissedGuard(
      Surface surface, Callable callable, Consumer<Candidate> report) {
    List<Signature> signatures = callable.signatures();
    for (int i = 0; i < signatures.size() - 1; i++) {
      Signature signature = signatures.get(i);
      for (int at = 0;
          signature.typeParameters().size() >= 2 && at < Signatures.fixed(signature);
          at++) {
        int position = at;
        Signature test = callback(signature, at);
        Signature.Guard guard = test == null ? null : test.guard();
        if (test == null || guard == null || guard.parameter() < 0) {
          continue;
        }
        Type input = test.parameterType(guard.parameter());
        boolean isNamedElsewhere =
            IntStream.range(0, signature.parameterCount())
                .filter(other -> other != position)
                .mapToObj(signature::parameterType)
                .anyMatch(other -> Types.openParameters(other).contains(input));
        boolean hasFallback =
            signatures.stream()
                .skip(i + 1L)
                .map(later -> callback(later, position))
                .anyMatch(plain -> plain != null && plain.guard() == null);
        if (signature.typeParameters().contains(input) && !isNamedElsewhere && hasFallback) {
          String message =
              "A generic type guard misses this overload and falls to the plain one, because no other parameter names %s.";
          report.accept(
              callable
                  .candidate(surface.unit(), signature, message.formatted(Phrases.of(input)))
                  .fix("Name the element type directly in the other parameter.")
                  .witness(
                      draft -> writeGuards(draft, callable.use(), signature, position, input)));
        }
      }
    }
  }

  private static @Nullable Signature callback(Signature signature, int at) {
    return at < Signatures.fixed(signature)
        ? Types.calls(Types.single(signature.parameterType(at))).stream().findFirst().orElse(null)
        : null;
  }

  private static void writeGuards(Draft draft, Use use, Signature signature, int at, Type input) {
    draft.fill(input, "{ id: string } | undefined");
    draft.setup(
        "declare function isPresent(value: { id: string } | undefined): value is { id: string };");
    draft.setup("declare function isDefined<T>(value: T): value is NonNullable<T>;");
    String generic = Calls.call(draft, use, signature, Map.of(at, "isDefined"));
    draft.control(
        "const narrowed = " + Calls.call(draft, use, signature, Map.of(at, "isPresent")) + ";");
    draft.setup("const missed = " + generic + ";");
    draft.claim(draft.assign("typeof narrowed", "missed"));
  }
}
