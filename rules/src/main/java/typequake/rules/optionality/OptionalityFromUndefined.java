package typequake.rules.optionality;

import static java.util.Objects.requireNonNull;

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
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.Applications;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Written;

/** Resolves types that test {@code undefined extends T} with and without null checks. */
public final class OptionalityFromUndefined extends BuiltInRule {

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

  /** Writes a line about an applied type that compiles only with null checks. */
  private interface Claim {
    String write(Draft draft, String type);
  }

  private record Changed(Subject subject, Claim claim) {
    Node place() {
      return subject.use().place();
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
    Map<Subject, Type> strict = resolve(surface, subjects, true);
    Map<Subject, Type> loose = resolve(surface, subjects, false);

    List<Changed> changed = new ArrayList<>();
    surface.<Subject, Changed>judge(
        strict.keySet().stream().filter(loose::containsKey).toList(),
        subject -> subject.use().place(),
        changed::add,
        (subject, found) ->
            difference(requireNonNull(strict.get(subject)), requireNonNull(loose.get(subject)))
                .ifPresent(claim -> found.accept(new Changed(subject, claim))));

    for (Changed each : changed) {
      // A type that only passes on the answer of another is no second finding.
      Node place = each.place();
      boolean holdsTest = place.contains(each.subject().test());
      Set<Node> reached = references.reachedFrom(place);
      Node cause =
          changed.stream()
              .map(Changed::place)
              .filter(other -> !other.equals(place))
              .filter(
                  other ->
                      other.contains(place) || (!holdsTest && reached.contains(other.parent())))
              .findFirst()
              .orElse(null);
      report.accept(candidate(each, surface.checker()).yieldingTo(cause));
    }
  }

  private static Map<Subject, Type> resolve(
      Surface surface, List<Subject> subjects, boolean checksNull) {
    CompilerOptions options =
        surface.unit().settings().with(CompilerOptions.NULL_CHECKS, checksNull);
    return Probes.resolve(surface, options, subjects, Subject::applied);
  }

  private static Candidate candidate(Changed changed, Checker checker) {
    return new Candidate(
            changed.place(),
            "`undefined extends` decides what is optional here. Without strictNullChecks it holds for every type, so required members turn optional or vanish.")
        .through(changed.subject().use())
        .fix(
            "Test `[T] extends [Exclude<T, undefined>]` and swap the branches, or test the `?` modifier.")
        .suggesting(
            changed.place().find(Kind.CONDITIONAL_TYPE).stream()
                .filter(node -> isTest(node, checker))
                .map(OptionalityFromUndefined::inverted)
                .toList())
        .witness(
            draft -> {
              String type = draft.alias("Applied", changed.subject().applied(draft));
              String line = changed.claim().write(draft, type);
              draft.onlyWith(CompilerOptions.NULL_CHECKS, false);
              draft.claim(line);
            });
  }

  private static boolean isTest(Node conditional, Checker checker) {
    Node checked = Syntax.unwrap(conditional.required(Slot.CHECK_TYPE));
    Written test = new Written(conditional, checker);
    return checked.is(Kind.UNDEFINED_KEYWORD, Kind.TUPLE_TYPE)
        && test.child(Slot.CHECK_TYPE).unwrapped().type().is(TypeFlag.UNDEFINED)
        && Types.isOpen(checker.typeAt(tested(conditional, checker)));
  }

  private static Node tested(Node conditional, Checker checker) {
    return new Written(conditional, checker).child(Slot.EXTENDS_TYPE).unwrapped().node();
  }

  /** Whether it applies a helper that asks the same, as {@code Extends<undefined, T>} does. */
  private static boolean appliesTest(Node reference, Checker checker) {
    return reference.children(Slot.TYPE_ARGUMENTS).stream()
            .anyMatch(argument -> argument.is(Kind.UNDEFINED_KEYWORD))
        && new Written(reference, checker)
            .expand(Kind.CONDITIONAL_TYPE).stream()
                .map(test -> test.child(Slot.CHECK_TYPE).unwrapped().substituted())
                .anyMatch(checked -> checked.is(Kind.UNDEFINED_KEYWORD));
  }

  private static List<Subject> subjects(Surface surface, Applications references) {
    Checker checker = surface.checker();
    List<Node> tests =
        Stream.concat(
                surface.nodes(Kind.CONDITIONAL_TYPE).stream().filter(node -> isTest(node, checker)),
                surface.nodes(Kind.TYPE_REFERENCE).stream()
                    .filter(node -> appliesTest(node, checker)))
            .toList();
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
    Type type = test.is(Kind.CONDITIONAL_TYPE) ? checker.typeAt(tested(test, checker)) : null;
    while (type != null && type.is(TypeFlag.LOOKUP)) {
      Type key = type.indexType();
      nested = Code.object(key.is(TypeFlag.LITERAL) ? key.value() : "member", nested);
      type = type.objectType();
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
            && (constraint == null || !constraint.hasOnly(TypeFlag.PRIMITIVE))) {
          arguments.put(parameter, sample);
        }
      }
      if (!arguments.isEmpty()) {
        subjects.add(new Subject(use, test, arguments));
      }
    }
    return subjects;
  }

  private static Optional<Claim> difference(Type strict, Type loose) {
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
                draft.assign(Code.object(property.name(), "unknown"), draft.value("object", type)));
      }
    }
    return loose.properties().stream()
        .filter(property -> property.hasPlainName() && strict.property(property.name()) == null)
        .findFirst()
        .map(added -> Code.quote(added.name()))
        .map(
            key ->
                (draft, type) ->
                    draft.assign(key + " extends keyof " + type + " ? false : true", "true"));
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
    List<Edit> changes =
        List.of(
            Edit.replace(test.required(Slot.CHECK_TYPE), "[" + tested + "]"),
            Edit.replace(test.required(Slot.EXTENDS_TYPE), "[Exclude<" + tested + ", undefined>]"),
            Edit.replace(yes, no.text()),
            Edit.replace(no, yes.text()));
    return Edit.replace(test, Edit.rewritten(test, changes));
  }
}
