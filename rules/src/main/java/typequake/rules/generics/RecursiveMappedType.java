package typequake.rules.generics;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.rules.Rule;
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
import typequake.compiler.ErrorCodes;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.Applications;

/** Applies each deep mapped type to a sample, and looks at what became of its leaves. */
public final class RecursiveMappedType extends Rule {
  private static final Map<String, String> LEAVES =
      new TreeMap<>(
          Map.of(
              "action",
              "a function",
              "date",
              "a `Date`",
              "list",
              "an array",
              "text",
              "a string",
              "total",
              "a number"));
  private static final String ROW =
      "id: string; _hidden: string; $meta: string; camelCase: number; snake_case: number; method(): void; maybe?: string; empty: null; missing: undefined; readonly fixed: boolean";

  /** A generic type, with the parameter that takes the sample. */
  private record Subject(Use use, Type parameter, String row) {
    String applied(Draft draft) {
      String element = draft.alias("Row", row);
      draft.fill(
          parameter,
          draft.alias(
              "Sample",
              "{ action: () => void; date: Date; list: string[]; text: string; total: number; row: "
                  + element
                  + "; rows: "
                  + element
                  + "[] }"));
      if (use.step() instanceof Step.Named named) {
        named.parameters().forEach(draft::fillWithDefault);
      }
      return draft.alias("Result", draft.type(use));
    }
  }

  public RecursiveMappedType() {
    super(
        "recursive-mapped-type",
        "generics",
        Severity.WARNING,
        "A deep mapped type takes apart functions, dates or arrays.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    List<Subject> subjects = subjects(surface);
    List<Function<Draft, String>> questions = new ArrayList<>();
    subjects.forEach(
        subject ->
            questions.add(draft -> "[" + subject.applied(draft) + ", Sample, readonly unknown[]]"));
    List<Optional<Type>> answers = Probes.resolve(surface, surface.unit().settings(), questions);
    surface.judge(
        IntStream.range(0, subjects.size()).boxed().toList(),
        i -> subjects.get(i).use().place(),
        report,
        (i, found) ->
            answers
                .get(i)
                .filter(Type::isTuple)
                .ifPresent(answer -> judge(subjects.get(i), answer.typeArguments(), found)));
  }

  private static List<Subject> subjects(Surface surface) {
    Applications references = Applications.of(surface);
    Map<Node, Node> recursive = new LinkedHashMap<>();
    for (Node mapped : surface.nodes(Kind.MAPPED_TYPE)) {
      Node owner = Applications.aliasAround(mapped);
      Set<Node> reached =
          owner == null || !mapped.has(Slot.TYPE)
              ? Set.of()
              : references.reachedFrom(mapped.required(Slot.TYPE));
      if (owner != null && reached.contains(owner)) {
        reached.stream()
            .filter(
                each ->
                    each.is(Kind.TYPE_ALIAS_DECLARATION)
                        && references.reachedFrom(each).contains(owner))
            .forEach(each -> recursive.putIfAbsent(each, mapped));
      }
    }
    List<Subject> subjects = new ArrayList<>();
    recursive.forEach(
        (alias, mapped) -> {
          List<Node> parameters = alias.children(Slot.TYPE_PARAMETERS);
          for (int at = 0;
              at < parameters.size() && (at == 0 || !parameters.get(at).has(Slot.DEFAULT_TYPE));
              at++) {
            int position = at;
            surface.usesAt(Syntax.unwrap(alias.required(Slot.TYPE))).stream()
                .flatMap(
                    use ->
                        Applications.fillable(use, position).stream()
                            .map(
                                parameter ->
                                    new Subject(use, parameter, row(mapped, surface.checker()))))
                .findFirst()
                .ifPresent(subjects::add);
          }
        });
    return subjects;
  }

  /** An element with keys of many kinds, among them those that the mapping itself names. */
  private static String row(Node mapped, Checker checker) {
    Set<String> named = new TreeSet<>();
    for (Node node : mapped.descendants()) {
      Type type =
          node.is(Kind.LITERAL_TYPE) || node.is(Kind.TEMPLATE_LITERAL_TYPE)
              ? checker.typeAt(node)
              : null;
      if (type != null && type.is(TypeFlag.STRING_LITERAL | TypeFlag.TEMPLATE)) {
        named.add(type.is(TypeFlag.TEMPLATE) ? String.join("key", type.texts()) : type.value());
      }
    }
    return "{ "
        + ROW
        + " }"
        + named.stream().map(name -> " & { " + Code.key(name) + ": string }").collect(joining());
  }

  private static void judge(Subject subject, List<Type> answer, Consumer<Candidate> report) {
    if (Types.present(Types.bound(subject.parameter())).stream()
        .allMatch(
            bound ->
                !bound.is(TypeFlag.TOP | TypeFlag.NON_PRIMITIVE)
                    && (!Types.isObject(bound)
                        || Types.isFunction(bound)
                        || bound.properties().stream()
                            .anyMatch(property -> !property.isOptional())))) {
      return;
    }
    Type result = answer.get(0).nonNullable();
    List<String> damaged = new ArrayList<>();
    List<String> whole = new ArrayList<>();
    Set<String> mapped = new HashSet<>();
    for (String leaf : Types.isObject(result) ? LEAVES.keySet() : Set.<String>of()) {
      Symbol property = result.property(leaf);
      Type original =
          leaf.equals("list") ? answer.get(2) : requireNonNull(answer.get(1).property(leaf)).type();
      List<Type> members = property == null ? List.of() : Types.present(property.type());
      Predicate<Type> isMapped = member -> member.sides().stream().anyMatch(Type::isMapped);
      if (members.stream()
          .anyMatch(
              member ->
                  isMapped.test(member)
                      && (leaf.equals("list") || hasMembersOfPrimitive(member)))) {
        mapped.add(leaf);
      }
      if (members.stream()
          .anyMatch(member -> isMapped.test(member) && !member.isAssignableTo(original))) {
        damaged.add(leaf);
      } else if (!members.isEmpty()
          && members.stream().allMatch(member -> member.isAssignableTo(original))) {
        whole.add(0, leaf);
      }
    }
    if (Stream.of("text", "total")
        .noneMatch(leaf -> whole.contains(leaf) || mapped.contains(leaf))) {
      return;
    }
    String fix =
        "Stop at the leaves first, as in `T extends Function | Date ? T : ...`, and map arrays by element.";
    if (!damaged.isEmpty()) {
      String leaf = damaged.get(0);
      report.accept(
          new Candidate(
                  subject.use(),
                  "This type maps "
                      + damaged.stream().map(LEAVES::get).collect(joining(", "))
                      + " as if it were a plain object. What comes out no longer fits the original type.")
              .fix(fix)
              .suggesting(spareLeaves(subject))
              .minorIf("callers choose", letsCallersChoose(subject))
              .witness(
                  draft -> {
                    String value = draft.value("result", subject.applied(draft));
                    control(draft, value, whole);
                    draft.claim(keeps(draft, value, leaf), ErrorCodes.MISFIT);
                  }));
    } else if (mapped.contains("list")) {
      report.accept(
          new Candidate(
                  subject.use(),
                  "This type maps the keys of an array and not its elements, so an array of mapped elements does not fit it.")
              .fix(fix)
              .suggesting(spareLeaves(subject))
              .witness(
                  draft -> {
                    String applied = subject.applied(draft);
                    String row = draft.value("row", "NonNullable<" + applied + "[\"row\"]>");
                    control(draft, draft.value("result", applied), whole);
                    draft.claim(
                        draft.assign(applied + "[\"rows\"]", "[" + row + "]"), ErrorCodes.MISFIT);
                  }));
    }
  }

  /** Whether the mapping tests against a type parameter, through which callers can spare a leaf. */
  private static boolean letsCallersChoose(Subject subject) {
    Checker checker = subject.use().type().checker();
    return Syntax.subtree(subject.use().place()).stream()
        .filter(node -> node.is(Kind.CONDITIONAL_TYPE))
        .map(node -> checker.typeAt(node.required(Slot.EXTENDS_TYPE)))
        .anyMatch(type -> type.is(TypeFlag.TYPE_PARAMETER) && type.defaultType() != null);
  }

  /** Tells a primitive that was taken apart from one that a branch replaced on purpose. */
  private static boolean hasMembersOfPrimitive(Type mapped) {
    return mapped.property("valueOf") != null;
  }

  private static void control(Draft draft, String result, List<String> whole) {
    draft.control(
        whole.isEmpty()
            ? keeps(draft, draft.value("shallow", "Partial<Sample>"), "action")
            : keeps(draft, result, whole.get(0)));
  }

  private static String keeps(Draft draft, String result, String leaf) {
    return draft.assign(
        leaf.equals("list") ? "readonly unknown[]" : "Sample[\"" + leaf + "\"]",
        result + "!." + leaf + "!");
  }

  private static List<Edit> spareLeaves(Subject subject) {
    Node body = subject.use().place();
    Node alias = Applications.aliasAround(body);
    if (alias == null || alias.children(Slot.TYPE_PARAMETERS).size() != 1) {
      return List.of();
    }
    String name = alias.children(Slot.TYPE_PARAMETERS).get(0).required(Slot.NAME).text();
    List<Node> mappings =
        Syntax.subtree(body).stream().filter(node -> node.is(Kind.MAPPED_TYPE)).toList();
    // The compiler itself spares arrays and primitives where the keys are just `keyof T`.
    boolean keepsKeys =
        mappings.stream()
            .allMatch(
                mapped ->
                    !mapped.has(Slot.NAME_TYPE)
                        && mapped
                            .required(Slot.TYPE_PARAMETER)
                            .required(Slot.CONSTRAINT)
                            .isKeyof());
    String tests =
        keepsKeys
            ? "%1$s extends Function | Date ? %1$s : "
            : "%1$s extends Function | Date | string | number | boolean | bigint | symbol ? %1$s"
                + " : %1$s extends readonly unknown[] ? { [Index in keyof %1$s]: %2$s<%1$s[Index]> } : ";
    // Behind the author's own tests, so that those keep their say.
    Node place = mappings.size() == 1 && isOutcome(mappings.get(0), body) ? mappings.get(0) : body;
    return List.of(Edit.before(place, tests.formatted(name, alias.required(Slot.NAME).text())));
  }

  private static boolean isOutcome(Node branch, Node type) {
    return Syntax.unwrap(type).equals(branch)
        || (Syntax.unwrap(type).is(Kind.CONDITIONAL_TYPE)
            && Stream.of(Slot.TRUE_TYPE, Slot.FALSE_TYPE)
                .anyMatch(slot -> isOutcome(branch, Syntax.unwrap(type).required(slot))));
  }
}
