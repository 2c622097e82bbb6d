package typequake.rules.usage;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Checker;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Finding;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Passes a readonly array to each parameter that is written as a plain one. */
public final class MutableArrayParameter extends BuiltInRule {
  private static final Set<Integer> REFUSED = Set.of(2322, 2345, 2769, 4104);

  private static final String MESSAGE =
      "A `readonly` array, such as one made with `as const`, is refused here";

  public MutableArrayParameter() {
    super(
        "mutable-array-parameter",
        "calls",
        Severity.WARNING,
        "An array parameter refuses a readonly array.");
  }

  @Override
  public boolean seeks(Node declaration, Checker checker) {
    return declaration.is(Kind.PARAMETER)
        && !arraysIn(Syntax.unwrap(declaration.required(Slot.TYPE))).isEmpty();
  }

  @Override
  protected boolean seeksOnlyNotes() {
    return true;
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Input.judge(surface, report, MutableArrayParameter::judge);
    surface.judgeUses(
        report,
        (use, found) -> {
          if (!use.isInput()
              || use.isInsideInstance()
              || !(use.step() instanceof Step.Parameter step)
              || step.index() >= Signatures.fixed(step.signature())) {
            return;
          }
          Node written = step.signature().parameters().get(step.index()).annotation();
          List<Node> arrays = written == null ? List.of() : arraysIn(Syntax.unwrap(written));
          if (!arrays.isEmpty()) {
            Node array = arrays.get(0);
            found.accept(
                advised(new Candidate(array, MESSAGE + ".").through(use), arrays)
                    .minorIf(Finding.PLAIN, true)
                    .witness(
                        draft ->
                            write(
                                draft, array, surface, value -> Calls.supply(draft, use, value))));
          }
        });
  }

  private static void judge(Input input, Consumer<Candidate> report) {
    boolean isOption = !input.option().isEmpty();
    Node read = ArrayReads.onlyRead(input).orElse(null);
    // A parameter counts even where it gives a note, so that ids are the same without notes.
    Node written = read == null && isOption ? null : input.written();
    List<Node> arrays = written == null ? List.of() : arraysIn(Syntax.unwrap(written));
    if (arrays.isEmpty() || (isOption && !input.takesOptions())) {
      return;
    }
    Node array = arrays.get(0);
    Type element = Types.bound(elementOf(array, input.surface()));
    Candidate candidate =
        read == null
            ? new Candidate(array, MESSAGE + ".").minorIf(Finding.PLAIN, true)
            : input.candidate(array, read, MESSAGE + ", though the script only reads it.");
    // Users write lists of names by hand. They compute the others, and then need no `as const`.
    boolean isChoice =
        isOption || !element.is(TypeFlag.STRING) || Types.present(input.type()).contains(element);
    report.accept(
        advised(candidate.through(input.function().use()), arrays)
            .minorIf(
                "only read",
                !isChoice || !element.hasOnly(TypeFlag.STRING | TypeFlag.STRING_LITERAL))
            .shapeIf("names", true)
            .witness(
                draft -> write(draft, array, input.surface(), value -> input.call(draft, value))));
  }

  private static Type elementOf(Node array, Surface surface) {
    return surface.checker().typeAt(array).typeArguments().get(0);
  }

  private static Candidate advised(Candidate candidate, List<Node> arrays) {
    return candidate
        .fix("Take a `readonly` array, unless the code changes it.")
        .suggesting(
            arrays.stream()
                .map(each -> Edit.before(each, each.is(Kind.ARRAY_TYPE) ? "readonly " : "Readonly"))
                .toList())
        .asGuess();
  }

  private static void write(
      Draft draft, Node written, Surface surface, UnaryOperator<String> call) {
    String array = draft.group(draft.print(elementOf(written, surface))) + "[]";
    String control = call.apply(draft.value("mutable", array));
    String claim = call.apply(draft.value("frozen", "readonly " + array));
    draft.control(control);
    draft.claim(claim, REFUSED);
  }

  private static List<Node> arraysIn(Node type) {
    return (type.is(Kind.UNION_TYPE) ? type.children(Slot.TYPES) : List.of(type))
        .stream()
            .filter(
                each ->
                    each.is(Kind.ARRAY_TYPE)
                        || (each.is(Kind.TYPE_REFERENCE)
                            && each.required(Slot.TYPE_NAME).value().equals("Array")
                            && each.has(Slot.TYPE_ARGUMENTS)))
            .toList();
  }
}
