package typequake.rules.packaging;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Uses the default import of each CommonJS entry point that says {@code export default}. */
public final class CommonJsDefaultExport extends BuiltInRule {
  /** It is not callable, not constructable, lacks the member, or is no type. */
  private static final Set<Integer> WRONG_THING =
      Set.of(2322, 2339, 2349, 2351, 2551, 2559, 2709, 2739, 2740, 2741, 2749);

  public CommonJsDefaultExport() {
    super(
        "commonjs-default-export",
        "packaging",
        Severity.WARNING,
        "A default import does not work from an ES module.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Unit unit = surface.unit();
    boolean hasExports = unit.workspace().manifest().hasNonNull("exports");
    for (Entry entry : unit.entries()) {
      // Without `exports`, any file can be imported, but few are meant to be.
      Symbol module =
          entry.byImport() && (entry.isRoot() || hasExports)
              ? surface.checker().moduleOf(entry.file())
              : null;
      Symbol export =
          module == null || module.exportAssignment() != null ? null : module.ownExport("default");
      if (export != null && !unit.program().isEsModule(entry.file())) {
        String message =
            "These are the types of a CommonJS module. So an ES module that imports the default of `%s` gets an object around it, and has to add `.default`.";
        report.accept(
            new Candidate(
                    requireNonNull(export.declaration()), message.formatted(entry.specifier()))
                .fix(
                    "Write `export =` if the code assigns `module.exports`. If it is an ES module, say so with `\"type\": \"module\"` or a `.d.mts` file.")
                .asGuess()
                .witness(draft -> write(draft, entry, export.resolved())));
      }
    }
  }

  private static void write(Draft draft, Entry entry, Symbol exported) {
    String main = draft.name(new Name(new Name.Import(entry.specifier(), Name.Form.DEFAULT), ""));
    UnaryOperator<String> use = useOf(draft, exported, main);
    draft.control(use.apply(main + ".default"));
    draft.claim(use.apply(main), WRONG_THING);
  }

  private static UnaryOperator<String> useOf(Draft draft, Symbol exported, String main) {
    if (!exported.is(SymbolFlag.VALUE)) {
      List<String> arguments =
          Surface.parametersOf(exported).stream().map(parameter -> "any").toList();
      return name -> "type " + draft.fresh("Used") + " = " + Code.applied(name, arguments) + ";";
    }
    Type type = exported.type();
    for (Signature.Sort sort : Signature.Sort.values()) {
      for (Signature signature : Signatures.usable(type, sort)) {
        if (signature.thisParameter() == null) {
          List<String> arguments =
              IntStream.range(0, Signatures.required(signature))
                  .mapToObj(at -> draft.value("argument", "never"))
                  .toList();
          return name -> Calls.invoke(name, signature, arguments) + ";";
        }
      }
    }
    return name -> draft.assign("typeof " + main + ".default", name);
  }
}
