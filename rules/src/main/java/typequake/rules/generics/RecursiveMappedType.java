package typequake.rules.generics;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.Applications;
import typequake.rules.internal.BuiltInRule;

/** Applies each deep mapped type to a sample, and looks at what became of its leaves. */
public final class RecursiveMappedType extends BuiltInRule {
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
      "{ id: string; _hidden: string; $meta: string; camelCase: number; snake_case: number; method(): void; maybe?: string; empty: null; missing: undefined; readonly fixed: boolean }";

  /** A generic type, with the parameter that takes the sample. */
  private record Subject(Use use, Type parameter, String row) {
    String applied(Draft draft) {
      String element = draft.alias("Row", row);
      String sample =
          "{ action: () => void; date: Date; list: string[]; text: string; total: number; row: %1$s; rows: %1$s[] }";
      draft.fill(parameter, draft.alias("Sample", sample.formatted(element)));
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
    Map<Subject, Type> answers =
        Probes.resolve(
            surface,
            surface.unit().settings(),
            subjects(surface),
            (subject, draft) -> "[" + subject.applied(draft) + ", Sample, readonly unknown[]]");

    surface.judge(
        List.copyOf(answers.entrySet()),
        answer -> answer.getKey().use().place(),
        report,
        (answer, found) -> judge(answer.getKey(), answer.getValue(), found));
  }

  private static List<Subject> subjects(Surface surface) {
    Applications references = Applications.of(surface);
    Map<Node, Node> recursive = new LinkedHashMap<>();
    for (Node mapped : surface.nodes(Kind.MAPPED_TYPE)) {
      Node owner = mapped.enclosing(Kind.TYPE_ALIAS_DECLARATION);
      if (owner == null || !mapped.has(Slot.TYPE)) {
        continue;
      }
      Set<Node> reached = references.reachedFrom(mapped.required(Slot.TYPE));
      for (Node each : reached.contains(owner) ? reached : Set.<Node>of()) {
        if (each.is(Kind.TYPE_ALIAS_DECLARATION) && references.reachedFrom(each).contains(owner)) {
          recursive.putIfAbsent(each, mapped);
        }
      }
    }
    List<Subject> subjects = new ArrayList<>();
    recursive.forEach(
        (alias, mapped) -> {
          List<Node> parameters = alias.children(Slot.TYPE_PARAMETERS);
          List<Use> uses = surface.usesAt(Syntax.unwrap(alias.required(Slot.TYPE)));
          for (int at = 0; at < parameters.size(); at++) {
            if (at > 0 && parameters.get(at).has(Slot.DEFAULT_TYPE)) {
              break;
            }
            for (Use use : uses) {
              Type parameter = fillable(use, at);
              if (parameter != null) {
                subjects.add(new Subject(use, parameter, row(mapped, surface.checker())));
                break;
              }
            }
          }
        });
    return subjects;
  }

  /** The type parameter to fill so that a generic use gets its argument at this position. */
  private static @Nullable Type fillable(Use use, int at) {
    List<Type> given =
        use.step() instanceof Step.Named named
            ? named.parameters()
            : use.step() instanceof Step.Generic generic ? generic.arguments() : List.of();
    return at < given.size() && given.get(at).is(TypeFlag.TYPE_PARAMETER) ? given.get(at) : null;
  }

  /** An element with keys of many kinds, among them those that the mapping itself names. */
  private static String row(Node mapped, Checker checker) {
    Set<String> named = new TreeSet<>();
    for (Node node : mapped.descendants()) {
      Type type =
          node.is(Kind.LITERAL_TYPE, Kind.TEMPLATE_LITERAL_TYPE) ? checker.typeAt(node) : null;
      if (type != null && type.is(TypeFlag.STRING_LITERAL | TypeFlag.TEMPLATE)) {
        named.add(type.is(TypeFlag.TEMPLATE) ? String.join("key", type.texts()) : type.value());
      }
    }
    return ROW + named.stream().map(name -> " & " + Code.object(name, "string")).collect(joining());
  }

  /** Whether a bound lets the sample in. */
  private static boolean takesAnyObject(Type bound) {
    return bound.is(TypeFlag.TOP | TypeFlag.NON_PRIMITIVE)
        || (Types.isObject(bound)
            && !Types.isFunction(bound)
            && bound.properties().stream().allMatch(Symbol::isOptional));
  }

  private static void judge(Subject subject, Type tuple, Consumer<Candidate> report) {
    if (!tuple.isTuple()
        || Types.present(Types.bound(subject.parameter())).stream()
            .noneMatch(RecursiveMappedType::takesAnyObject)) {
      return;
    }

    List<Type> answer = tuple.typeArguments();
    Type result = answer.get(0).nonNullable();
    List<String> damaged = new ArrayList<>();
    List<String> whole = new ArrayList<>();
    Set<String> mapped = new HashSet<>();
    for (String leaf : Types.isObject(result) ? LEAVES.keySet() : Set.<String>of()) {
      Symbol property = result.property(leaf);
      Type original =
          leaf.equals("list") ? answer.get(2) : requireNonNull(answer.get(1).property(leaf)).type();
      List<Type> members = property == null ? List.of() : Types.present(property.type());
      List<Type> rebuilt =
          members.stream().filter(each -> each.sides().stream().anyMatch(Type::isMapped)).toList();
      // A primitive that was taken apart still has `valueOf`, unlike one replaced on purpose.
      if (rebuilt.stream()
          .anyMatch(each -> leaf.equals("list") || each.property("valueOf") != null)) {
        mapped.add(leaf);
      }
      if (rebuilt.stream().anyMatch(member -> !member.isAssignableTo(original))) {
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
    Candidate candidate;
    if (!damaged.isEmpty()) {
      String leaves = damaged.stream().map(LEAVES::get).collect(joining(" or "));
      String message =
          "This type maps %s as if it were a plain object. What comes out no longer fits the original type.";
      candidate = new Candidate(subject.use(), message.formatted(leaves));
      candidate.minorIf("callers choose", letsCallersChoose(subject));
      // Its author has thought of the leaves, and means it for data.
      candidate.minorIf(
          "only functions", damaged.equals(List.of("action")) && whole.contains("date"));
      candidate.witness(
          draft -> {
            String value = draft.value("result", subject.applied(draft));
            control(draft, value, whole);
            draft.claim(keeps(draft, value, damaged.get(0)));
          });
    } else if (mapped.contains("list")) {
      candidate =
          new Candidate(
              subject.use(),
              "This type maps the keys of an array and not its elements, so an array of mapped elements does not fit it.");
      candidate.witness(
          draft -> {
            String applied = subject.applied(draft);
            String row = draft.value("row", "NonNullable<" + applied + "[\"row\"]>");
            control(draft, draft.value("result", applied), whole);
            draft.claim(draft.assign(applied + "[\"rows\"]", "[" + row + "]"));
          });
    } else {
      return;
    }
    candidate.fix(
        "Stop at the leaves first, as in `T extends Function | Date ? T : ...`, and map arrays by element.");
    report.accept(candidate.suggesting(spareLeaves(subject)));
  }

  /** Whether the mapping tests against a type parameter, through which callers can spare a leaf. */
  private static boolean letsCallersChoose(Subject subject) {
    Checker checker = subject.use().type().checker();
    return subject.use().place().find(Kind.CONDITIONAL_TYPE).stream()
        .map(node -> checker.typeAt(node.required(Slot.EXTENDS_TYPE)))
        .anyMatch(type -> type.is(TypeFlag.TYPE_PARAMETER) && type.defaultType() != null);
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
    Node alias = body.enclosing(Kind.TYPE_ALIAS_DECLARATION);
    if (alias == null || alias.children(Slot.TYPE_PARAMETERS).size() != 1) {
      return List.of();
    }
    String name = alias.children(Slot.TYPE_PARAMETERS).get(0).required(Slot.NAME).text();
    List<Node> mappings = body.find(Kind.MAPPED_TYPE);
    // The compiler itself spares arrays and primitives where the keys are just `keyof T`.
    boolean keepsKeys =
        mappings.stream()
            .allMatch(
                each ->
                    !each.has(Slot.NAME_TYPE)
                        && each.required(Slot.TYPE_PARAMETER).required(Slot.CONSTRAINT).isKeyof());
    String tests =
        keepsKeys
            ? "%1$s extends Function | Date ? %1$s : "
            : "%1$s extends Function | Date | string | number | boolean | bigint | symbol ? %1$s"
                + " : %1$s extends readonly unknown[] ? { [Index in keyof %1$s]: %2$s<%1$s[Index]> } : ";
    // The new tests go after the author's own, which keep their precedence.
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
