package typequake.rules.overloads;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Looks for unions whose signatures do not merge, or merge unrelated type parameters. */
public final class UnionNotCallable extends BuiltInRule {

  private static final Set<Integer> NO_SIGNATURE = Set.of(2349, 2351);
  private static final List<String> DISTINCT = List.of("string", "number", "boolean", "bigint");
  private static final String FIX =
      "Declare one signature that suits all members in a base type, or give the members equal type parameter lists.";

  public UnionNotCallable() {
    super(
        "union-not-callable",
        "overloads",
        Severity.WARNING,
        "A union rejects a call that each of its members accepts.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    SharedCallable.inUnions(
        surface,
        report,
        (shared, found) -> {
          if (!shared.isWhole()) {
            return;
          }
          List<Signature> firsts = shared.overloads().stream().map(each -> each.get(0)).toList();
          Candidate candidate =
              shared.merged().isEmpty() ? unmerged(shared, firsts) : conflated(shared, firsts);
          if (candidate != null) {
            found.accept(shared.weigh(candidate, surface).asGuess().fix(FIX));
          }
        });
  }

  private static Candidate unmerged(SharedCallable shared, List<Signature> firsts) {
    String message =
        "Each member of this union accepts %s, but their signatures do not merge, so the union cannot be called.";
    Candidate candidate =
        new Candidate(shared.use(), message.formatted(shared.callPhrase("the same call")));
    for (TrialCall call : Budget.UNION_CALLS.take(TrialCall.acceptedByAll(shared.overloads()))) {
      candidate.witness(draft -> write(draft, shared, call.write(draft), NO_SIGNATURE));
    }
    return candidate.witness(
        draft -> write(draft, shared, suitingAll(draft, firsts), NO_SIGNATURE));
  }

  /** Null unless two members have type parameters that the merged signature could confuse. */
  private static @Nullable Candidate conflated(SharedCallable shared, List<Signature> firsts) {
    Stream<Signature> generic =
        firsts.stream()
            .filter(each -> !each.typeParameters().stream().allMatch(UnionNotCallable::isKey));
    if (generic.map(Signature::declaration).distinct().count() < 2) {
      return null;
    }
    String message =
        "The union treats the type parameters of its members as one, though they stand for different parts of the arguments. It rejects %s that each member accepts.";
    return new Candidate(shared.use(), message.formatted(shared.callPhrase("a call")))
        .witness(
            draft -> {
              fillApart(draft, firsts);
              write(draft, shared, suitingAll(draft, firsts), ErrorCodes.MISFIT);
            });
  }

  private static void fillApart(Draft draft, List<Signature> signatures) {
    for (int i = 0; i < signatures.size(); i++) {
      for (Type parameter : signatures.get(i).typeParameters()) {
        Type constraint = parameter.constraint();
        draft.fill(
            parameter,
            constraint == null
                ? DISTINCT.get(i % DISTINCT.size())
                : draft.group(draft.print(constraint))
                    + (isKey(parameter) ? "" : " & { part" + i + ": true }"));
      }
    }
  }

  /** With a mark on it, a key could no longer index a type. */
  private static boolean isKey(Type parameter) {
    Type constraint = parameter.constraint();
    return constraint != null && constraint.hasOnly(TypeFlag.LITERAL | TypeFlag.KEYOF);
  }

  private static List<String> suitingAll(Draft draft, List<Signature> signatures) {
    int count =
        Math.max(
            signatures.stream().mapToInt(Signatures::required).max().orElse(0),
            signatures.stream().mapToInt(Signatures::full).min().orElse(0));
    List<String> arguments = new ArrayList<>();
    for (int at = 0; at < count; at++) {
      Set<String> types = new LinkedHashSet<>();
      for (Signature each : signatures) {
        if (at < Signatures.full(each)) {
          types.add(draft.group(draft.print(Signatures.argument(each, at))));
        }
      }
      String value = draft.value("argument", String.join(" & ", types));
      // An argument of type never would suit anything, and show nothing.
      draft.control(draft.assign("[typeof " + value + "] extends [never] ? never : true", "true"));
      arguments.add(value);
    }
    return arguments;
  }

  private static void write(
      Draft draft, SharedCallable shared, List<String> arguments, Set<Integer> codes) {
    List<String> controls =
        IntStream.range(0, shared.members().size())
            .mapToObj(member -> shared.onMember(draft, member, arguments))
            .toList();
    String claim = shared.onUnion(draft, arguments);
    controls.forEach(control -> draft.control(control + ";"));
    draft.claim(claim + ";", codes);
  }
}
