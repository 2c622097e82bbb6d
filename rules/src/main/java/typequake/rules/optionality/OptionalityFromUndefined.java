package typequake.rules.optionality;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.analyzer.witness.Probes;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.Applications;
import typequake.rules.internal.Written;

/** Resolves types that test {@code undefined extends T} with and without null checks. */
public final class OptionalityFromUndefined extends Rule {

  private static final Set<Kind> COMPUTED =
      Set.of(
          Kind.CONDITIONAL_TYPE,
          Kind.MAPPED_TYPE,
          Kind.INDEXED_ACCESS_TYPE,
          Kind.INTERSECTION_TYPE,
          Kind.TYPE_REFERENCE);

  /** An open type, with arguments that should make the tested type a string. */
  private record Subject(Use use, Node test, Map<Type, String> arguments) {
    String applied(Draft draft) {
      arguments.forEach(draft::fill);
      return draft.type(use);
    }
  }

  public OptionalityFromUndefined() {
    super(
        "optionality-from-undefined",
        "optionality",
        Severity.NOTE,
        "The test undefined extends T decides what is optional.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Applications references = Applications.of(surface);
    List<Subject> subjects = subjects(surface, references);
    List<Function<Draft, String>> questions = new ArrayList<>();
    subjects.forEach(subject -> questions.add(subject::applied));
    CompilerOptions settings = surface.unit().settings();
    List<Optional<Type>> strict =
        Probes.resolve(surface, settings.with(CompilerOptions.NULL_CHECKS, true), questions);
    List<Optional<Type>> loose =
        Probes.resolve(surface, settings.with(CompilerOptions.NULL_CHECKS, false), questions);
    Map<Subject, BiFunction<Draft, String, String>> changed = new LinkedHashMap<>();
    surface.<Integer, Runnable>judge(
        IntStream.range(0, subjects.size()).boxed().toList(),
        i -> subjects.get(i).use().place(),
        Runnable::run,
        (i, found) -> {
          if (strict.get(i).isPresent() && loose.get(i).isPresent()) {
            difference(strict.get(i).get(), loose.get(i).get())
                .ifPresent(claim -> found.accept(() -> changed.put(subjects.get(i), claim)));
          }
        });
    changed.forEach(
        (subject, claim) -> {
          // A type that only passes on the answer of another is no second finding.
          Node place = subject.use().place();
          Set<Node> reached = references.reachedFrom(place);
          Node cause =
              changed.keySet().stream()
                  .map(other -> other.use().place())
                  .filter(
                      other ->
                          !other.equals(place)
                              && (other.contains(place)
                                  || (!place.contains(subject.test())
                                      && reached.contains(other.parent()))))
                  .findFirst()
                  .orElse(null);
          report.accept(
              new Candidate(
                      place,
                      "`undefined extends` decides what is optional here. Without strictNullChecks it holds for every type, so required members turn optional or vanish.")
                  .through(subject.use())
                  .yieldingTo(cause)
                  .fix(
                      "Test `[T] extends [Exclude<T, undefined>]` and swap the branches, or test the `?` modifier.")
                  .suggesting(
                      Syntax.subtree(place).stream()
                          .filter(
                              node ->
                                  node.is(Kind.CONDITIONAL_TYPE) && isTest(node, surface.checker()))
                          .map(OptionalityFromUndefined::inverted)
                          .toList())
                  .witness(
                      draft -> {
                        String line =
                            claim.apply(draft, draft.alias("Applied", subject.applied(draft)));
                        draft.onlyWith(CompilerOptions.NULL_CHECKS, false);
                        draft.claim(line, ErrorCodes.MISFIT);
                      }));
        });
  }

  private static boolean isTest(Node conditional, Checker checker) {
    Node checked = Syntax.unwrap(conditional.required(Slot.CHECK_TYPE));
    Written test = new Written(conditional, checker);
    return (checked.is(Kind.UNDEFINED_KEYWORD) || checked.is(Kind.TUPLE_TYPE))
        && test.child(Slot.CHECK_TYPE).unwrapped().type().is(TypeFlag.UNDEFINED)
        && Types.isOpen(tested(conditional, checker));
  }

  private static Type tested(Node conditional, Checker checker) {
    return checker.typeAt(
        new Written(conditional, checker).child(Slot.EXTENDS_TYPE).unwrapped().node());
  }

  private static List<Subject> subjects(Surface surface, Applications references) {
    Checker checker = surface.checker();
    List<Node> tests =
        new ArrayList<>(
            surface.nodes(Kind.CONDITIONAL_TYPE).stream()
                .filter(node -> isTest(node, checker))
                .toList());
    // A helper such as Extends<undefined, T> asks the same.
    surface.nodes(Kind.TYPE_REFERENCE).stream()
        .filter(
            node ->
                node.children(Slot.TYPE_ARGUMENTS).stream()
                    .anyMatch(argument -> argument.is(Kind.UNDEFINED_KEYWORD)))
        .filter(
            node ->
                new Written(node, checker)
                    .expand(Kind.CONDITIONAL_TYPE).stream()
                        .anyMatch(
                            test ->
                                test.child(Slot.CHECK_TYPE)
                                    .unwrapped()
                                    .substituted()
                                    .is(Kind.UNDEFINED_KEYWORD)))
        .forEach(tests::add);
    Map<Node, List<Subject>> byPlace = new LinkedHashMap<>();
    for (Use use : tests.isEmpty() ? List.<Use>of() : surface.uses()) {
      Node place = use.place();
      if (COMPUTED.contains(place.kind())
          && !use.isInsideInstance()
          && !use.type().isReference()
          && !(use.step() instanceof Step.Part)
          && !byPlace.containsKey(place)
          && (!place.is(Kind.TYPE_REFERENCE) || place.has(Slot.TYPE_ARGUMENTS))) {
        Stream.concat(Stream.of(place), references.reachedFrom(place).stream())
            .flatMap(holder -> tests.stream().filter(holder::contains))
            .findFirst()
            .ifPresent(test -> byPlace.put(place, fillings(use, test, checker)));
      }
    }
    return byPlace.values().stream()
        .filter(each -> !each.isEmpty())
        .sorted(
            Comparator.comparing(each -> !each.get(0).use().place().contains(each.get(0).test())))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Subject> fillings(Use use, Node test, Checker checker) {
    String nested = "string";
    for (Type type = test.is(Kind.CONDITIONAL_TYPE) ? tested(test, checker) : checker.stringType();
        type.is(TypeFlag.LOOKUP);
        type = type.objectType()) {
      nested =
          "{ "
              + Code.key(
                  type.indexType().is(TypeFlag.LITERAL) ? type.indexType().value() : "member")
              + ": "
              + nested
              + " }";
    }
    List<Type> open =
        use.step() instanceof Step.Generic generic
            ? generic.arguments().stream()
                .flatMap(argument -> Types.openParameters(argument).stream())
                .toList()
            : use.step() instanceof Step.Named named
                ? named.parameters()
                : List.copyOf(Types.openParameters(use.type()));
    List<Subject> subjects = new ArrayList<>();
    for (String sample :
        new LinkedHashSet<>(
            List.of(nested, "string", "{ member: string }", "{ member: " + nested + " }"))) {
      Map<Type, String> arguments = new LinkedHashMap<>();
      for (Type parameter : open) {
        Type constraint = parameter.constraint();
        if (constraint != null && constraint.is(TypeFlag.KEYOF)) {
          arguments.put(parameter, "\"member\"");
        } else if (!parameter.isThis()
            && (constraint == null
                || !constraint.members().stream()
                    .allMatch(member -> member.is(TypeFlag.PRIMITIVE)))) {
          arguments.put(parameter, sample);
        }
      }
      if (!arguments.isEmpty()) {
        subjects.add(new Subject(use, test, arguments));
      }
    }
    return subjects;
  }

  /** A line about the applied type that holds only as it resolves with null checks. */
  private static Optional<BiFunction<Draft, String, String>> difference(Type strict, Type loose) {
    Set<String> strictKeys = keys(strict);
    Set<String> looseKeys = keys(loose);
    if (strictKeys != null && looseKeys != null) {
      if (strictKeys.size() > looseKeys.size() && strictKeys.containsAll(looseKeys)) {
        return Optional.of(
            (draft, type) -> draft.assign(type, draft.value("key", literals(draft, strictKeys))));
      }
      return looseKeys.size() > strictKeys.size() && looseKeys.containsAll(strictKeys)
          ? Optional.of(
              (draft, type) -> draft.assign(literals(draft, strictKeys), draft.value("key", type)))
          : Optional.empty();
    }
    int required = requiredElements(strict);
    if (requiredElements(loose) >= 0 && required > requiredElements(loose)) {
      return Optional.of(
          (draft, type) ->
              draft.assign(
                  "readonly [" + "unknown, ".repeat(required) + "...unknown[]]",
                  draft.value("elements", strict.isTuple() ? type : "Parameters<" + type + ">")));
    }
    if (!Types.isObject(strict) || !Types.isObject(loose)) {
      return Optional.empty();
    }
    for (Symbol property : strict.properties()) {
      Symbol other = loose.property(property.name());
      if (!property.isOptional()
          && property.hasPlainName()
          && (other == null || other.isOptional())) {
        return Optional.of(
            (draft, type) ->
                draft.assign(
                    "{ " + Code.key(property.name()) + ": unknown }", draft.value("object", type)));
      }
    }
    return loose.properties().stream()
        .filter(property -> property.hasPlainName() && strict.property(property.name()) == null)
        .findFirst()
        .map(
            added ->
                (draft, type) ->
                    draft.assign(
                        Code.quote(added.name()) + " extends keyof " + type + " ? false : true",
                        "true"));
  }

  private static @Nullable Set<String> keys(Type type) {
    List<Type> members = Types.present(type);
    return members.stream().allMatch(member -> member.is(TypeFlag.STRING_LITERAL))
        ? members.stream().map(Type::value).collect(Collectors.toCollection(TreeSet::new))
        : null;
  }

  private static String literals(Draft draft, Set<String> keys) {
    return draft.union(keys.stream().map(draft::literal).toList());
  }

  private static int requiredElements(Type type) {
    if (type.isTuple()) {
      return Collections.frequency(type.elements(), Type.Element.REQUIRED);
    }
    return Types.calls(type).stream().mapToInt(Signatures::required).min().orElse(-1);
  }

  private static Edit inverted(Node test) {
    Node wanted = Syntax.unwrap(test.required(Slot.EXTENDS_TYPE));
    String tested =
        (wanted.is(Kind.TUPLE_TYPE) ? wanted.children(Slot.ELEMENTS).get(0) : wanted).text();
    Node yes = test.required(Slot.TRUE_TYPE);
    Node no = test.required(Slot.FALSE_TYPE);
    return Edit.replace(
        test,
        Edit.rewritten(
            test,
            List.of(
                Edit.replace(test.required(Slot.CHECK_TYPE), "[" + tested + "]"),
                Edit.replace(
                    test.required(Slot.EXTENDS_TYPE), "[Exclude<" + tested + ", undefined>]"),
                Edit.replace(yes, no.text()),
                Edit.replace(no, yes.text()))));
  }
}
