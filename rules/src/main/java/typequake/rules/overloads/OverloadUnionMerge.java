package typequake.rules.overloads;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Callable;
import typequake.rules.internal.Phrases;

/** Tries the calls that each member of a union accepts on the union itself, in both orders. */
public final class OverloadUnionMerge extends BuiltInRule {

  private static final Set<Integer> CODES =
      Set.of(2322, 2339, 2345, 2349, 2351, 2554, 2575, 2739, 2740, 2741, 2769);

  public OverloadUnionMerge() {
    super(
        "overload-union-merge",
        "overloads",
        Severity.WARNING,
        "A union drops or blurs an overload that all its members have.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    SharedCallable.inUnions(
        surface,
        report,
        (shared, found) -> {
          if (!shared.isWhole() || !shared.merged().isEmpty()) {
            String message =
                "Each member of this union accepts %s that the union rejects or gives a vaguer result, in at least one order of the members."
                    .formatted(shared.callPhrase("a call"));
            judge(shared, shared.weigh(new Candidate(shared.use(), message), surface), found);
          }
        });
    surface.judge(
        siblings(surface),
        shared -> shared.use().place(),
        report,
        OverloadUnionMerge::judgeSiblings);
  }

  /** Pairs of types that overload one method with the same tags. */
  private static List<SharedCallable> siblings(Surface surface) {
    List<SharedCallable> pairs = new ArrayList<>();
    Map<String, Map<Use, Set<String>>> tagsByMethod = new LinkedHashMap<>();
    Set<Type> seen = new HashSet<>();
    Predicate<Node> isWorthIt = SharedCallable.worthJudging(surface);
    for (Callable callable : Callable.received(surface)) {
      Use method = callable.use();
      Set<String> tags = callable.isOverloaded() ? tags(callable.signatures()) : Set.of();
      if (tags.size() >= 2
          && method.step() instanceof Step.Property property
          && seen.add(method.type())) {
        String name = property.symbol().name();
        Map<Use, Set<String>> earlier =
            tagsByMethod.computeIfAbsent(name, key -> new LinkedHashMap<>());
        surface.searchingAt(method.place());
        Stream<Use> siblings =
            earlier.entrySet().stream()
                .filter(other -> other.getValue().stream().filter(tags::contains).count() >= 2)
                .map(Map.Entry::getKey);
        if (isWorthIt.test(method.place())) {
          Budget.SIBLINGS.take(siblings).forEach(other -> pairs.add(pairOf(callable, other, name)));
        }
        earlier.put(method, tags);
      }
    }
    return pairs;
  }

  private static SharedCallable pairOf(Callable callable, Use other, String name) {
    Use method = callable.use();
    return new SharedCallable(
        method,
        false,
        List.of(other.holder(), method.holder()),
        name,
        List.of(other.type(), method.type()),
        callable.signatures().get(0).sort());
  }

  private static void judgeSiblings(SharedCallable shared, Consumer<Candidate> report) {
    String message =
        "This type and %s overload %s with the same tags. On a union of the two, a call that both accept is rejected or gets a vaguer result."
            .formatted(Phrases.of(shared.members().get(0).type()), shared.label());
    judge(shared, new Candidate(shared.use(), message).minorIf("never united", true), report);
  }

  private static Set<String> tags(List<Signature> signatures) {
    return signatures.stream()
        .filter(signature -> signature.parameterCount() > 0)
        .flatMap(signature -> signature.parameterType(0).members().stream())
        .filter(type -> type.is(TypeFlag.STRING_LITERAL))
        .map(Type::value)
        .collect(Collectors.toSet());
  }

  private static void judge(
      SharedCallable shared, Candidate candidate, Consumer<Candidate> report) {
    List<List<Signature>> overloads = shared.overloads();
    if (overloads.stream().allMatch(each -> each.size() == 1) || areSameLists(overloads)) {
      return;
    }
    // Calls that reach the same overloads fare alike, so a few keys stand for them all.
    Map<List<Object>, Integer> seen = new HashMap<>();
    Predicate<TrialCall> isWorthTrying =
        call -> {
          List<Signature> matches =
              overloads.stream().map(each -> requireNonNull(call.firstMatch(each))).toList();
          if (matches.stream().allMatch(match -> haveSameParameters(matches.get(0), match))) {
            return false;
          }
          List<Object> kind = List.of(matches, call.arguments().size(), call.keys().isEmpty());
          int alike = seen.merge(kind, 1, Integer::sum);
          return call.keys().isEmpty() ? alike == 1 : Budget.CALL_KEYS.allows(alike);
        };
    List<TrialCall> calls =
        Budget.UNION_CALLS.take(TrialCall.acceptedByAll(overloads).filter(isWorthTrying));

    for (TrialCall call : calls) {
      candidate.witness(draft -> write(draft, shared, call, given -> shared.onUnion(draft, given)));
      for (boolean isReversed : List.of(false, true)) {
        candidate.witness(
            draft ->
                write(
                    draft,
                    shared,
                    call,
                    given -> shared.invoke(ordered(draft, shared, isReversed), given)));
      }
    }
    if (!calls.isEmpty()) {
      candidate.fix(
          "Give the shared overloads equal parameter lists, or move them to a common base type.");
      report.accept(candidate.asGuess());
    }
  }

  private static boolean areSameLists(List<List<Signature>> overloads) {
    List<Signature> first = overloads.get(0);
    return overloads.stream()
        .allMatch(
            each ->
                each.size() == first.size()
                    && IntStream.range(0, first.size())
                        .allMatch(i -> haveSameParameters(first.get(i), each.get(i))));
  }

  private static boolean haveSameParameters(Signature one, Signature other) {
    return one.equals(other)
        || (one.parameterCount() == other.parameterCount()
            && one.hasRest() == other.hasRest()
            && IntStream.range(0, one.parameterCount())
                .allMatch(i -> one.parameterType(i).equals(other.parameterType(i))));
  }

  private static void write(
      Draft draft, SharedCallable shared, TrialCall call, Function<List<String>, String> onUnion) {
    List<String> arguments = call.write(draft);
    List<String> controls = new ArrayList<>();
    List<String> results = new ArrayList<>();
    for (int member = 0; member < shared.members().size(); member++) {
      String result = draft.fresh("result");
      controls.add("const " + result + " = " + shared.onMember(draft, member, arguments) + ";");
      results.add("typeof " + result);
    }
    String united = onUnion.apply(arguments);
    controls.forEach(draft::control);
    draft.claim(draft.assign(String.join(" | ", results), united), CODES);
  }

  /** Compilers order a union's members by name or by creation; these names agree with both. */
  private static String ordered(Draft draft, SharedCallable shared, boolean isReversed) {
    List<String> names = new ArrayList<>();
    int count = shared.members().size();
    for (int i = 0; i < count; i++) {
      String callable =
          draft.alias("Callable", shared.typeOn(draft, isReversed ? count - 1 - i : i));
      names.add(String.format(Locale.ROOT, "Order%02d", i + 1));
      draft.setup("interface " + names.get(i) + " extends " + callable + " {}");
    }
    if (shared.isWhole()) {
      // The two orders stand for the package's union, so show that its members are these.
      String members = draft.union(shared.members().stream().map(draft::type).toList());
      draft.control(draft.assign(draft.type(shared.use()), draft.value("members", members)));
    }
    return draft.value("either", String.join(" | ", names));
  }
}
