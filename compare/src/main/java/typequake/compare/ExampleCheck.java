package typequake.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import typequake.analyzer.examples.Example;
import typequake.analyzer.examples.Examples;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Side;

/** Compiles the first side's examples on both sides. */
final class ExampleCheck {
  /** Most examples are JavaScript, which has no annotations. */
  private static final ObjectNode OPTIONS =
      CompilerOptions.NONE.json().put("noImplicitAny", false).put("jsx", "preserve");

  private ExampleCheck() {}

  static Findings run(EntryGroup group, Causes causes) {
    Findings found = new Findings(causes);
    Unit unit = group.unit();
    Map<String, Example> examples =
        unit == null ? Map.of() : Examples.in("examples/", unit, group::exports);
    while (!examples.isEmpty()) {
      Map<String, String> texts = Examples.sources(examples);
      Compilation project = Compilation.of(Compilation.Purpose.GENERATED, texts).with(OPTIONS);
      ComparedCompilation compiled = new ComparedCompilation(causes.context(), project, examples);
      Optional<Side> stopped = compiled.stoppedSide();
      Map<String, Example> left = new HashMap<>(examples);
      if (stopped.isPresent()) {
        List<Diagnostic> errors = compiled.answer(stopped.get()).errors();
        found.remark(
            causes.context().compiler(stopped.get()).name()
                + " cannot read some examples: "
                + errors.get(0).summary());
        errors.forEach(error -> left.remove(error.file()));
      } else {
        ConsumerCheck check = new ConsumerCheck(causes.context(), group, texts, file -> false);
        List<OneSidedError> errors = new ArrayList<>(check.unshared(compiled));
        errors.removeIf(
            each ->
                !Objects.requireNonNull(compiled.examples.get(each.site().file()))
                    .shows(each.error().line()));
        errors.removeIf(each -> followsFromRefusal(each, compiled, causes.context().trees()));
        // Those that differ are compiled again alone, so that a reproduction holds no other.
        left.keySet().retainAll(errors.stream().map(each -> each.site().file()).toList());
        if (left.equals(examples)) {
          check.record(compiled, compiled.confirm(errors, found), found);
        }
      }
      examples = left.equals(examples) ? Map.of() : left;
    }
    return found;
  }

  /**
   * Whether the statement uses a variable whose value the other side refuses. What type that has is
   * a compiler's guess, and the example does not compile either way.
   */
  private static boolean followsFromRefusal(
      OneSidedError each, ComparedCompilation compiled, Trees trees) {
    String file = each.site().file();
    String text = Objects.requireNonNull(compiled.examples.get(file)).source();
    List<String> used =
        Trees.statementOf(trees.nodeAt(each.error(), text)).find(Kind.IDENTIFIER).stream()
            .map(Node::value)
            .toList();
    return compiled.answer(each.side().other()).errorsIn(file).stream()
        // An example may leave names out.
        .filter(error -> !Unit.isGap(error))
        .map(error -> trees.nodeAt(error, text))
        .flatMap(
            node ->
                node.outwards()
                    .takeWhile(outer -> !Trees.isStatement(outer))
                    .filter(outer -> outer.is(Kind.VARIABLE_DECLARATION) && !outer.has(Slot.TYPE)))
        .anyMatch(variable -> used.contains(variable.required(Slot.NAME).text()));
  }

  /** Whether the pinned engine finds the same errors in the earlier examples with both releases. */
  static boolean agree(LoadedPackage before, LoadedPackage after) {
    Map<String, String> texts =
        before.units().isEmpty() ? Map.of() : Examples.sources(before.units().get(0));
    return texts.isEmpty() || errors(before, texts).equals(errors(after, texts));
  }

  private static List<String> errors(LoadedPackage loaded, Map<String, String> texts) {
    try (Program program = loaded.open(loaded.settings().with(OPTIONS), List.of(), texts)) {
      return program.typeErrors(texts.keySet()).stream().map(Diagnostic::identity).toList();
    }
  }
}
