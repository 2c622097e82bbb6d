package typequake.rules.settings;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Checker;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Passes a readonly array to each parameter that is written as a plain one. */
public final class MutableArrayParameter extends BuiltInRule {
  private static final Set<Integer> REFUSED = Set.of(2345, 2769, 4104);

  public MutableArrayParameter() {
    super(
        "mutable-array-parameter",
        "calls",
        Severity.NOTE,
        "An array parameter refuses a readonly array.");
  }

  @Override
  public boolean seeks(Node declaration, Checker checker) {
    return declaration.is(Kind.PARAMETER)
        && !arraysIn(Syntax.unwrap(declaration.required(Slot.TYPE))).isEmpty();
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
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
            found.accept(candidate(use, arrays, surface.checker()));
          }
        });
  }

  private static Candidate candidate(Use use, List<Node> arrays, Checker checker) {
    Node array = arrays.get(0);
    return new Candidate(
            array, "A `readonly` array, such as one made with `as const`, is refused here.")
        .through(use)
        .fix("Take a `readonly` array, unless the code changes it.")
        .suggesting(
            arrays.stream()
                .map(each -> Edit.before(each, each.is(Kind.ARRAY_TYPE) ? "readonly " : "Readonly"))
                .toList())
        .asGuess()
        .witness(draft -> write(draft, use, checker.typeAt(array).typeArguments().get(0)));
  }

  private static void write(Draft draft, Use use, Type element) {
    String array = draft.group(draft.print(element)) + "[]";
    String control = Calls.supply(draft, use, draft.value("mutable", array));
    String claim = Calls.supply(draft, use, draft.value("frozen", "readonly " + array));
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
