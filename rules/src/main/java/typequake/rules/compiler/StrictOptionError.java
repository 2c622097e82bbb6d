package typequake.rules.compiler;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Edit;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Flip;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Compares the compiler's errors in the package under both values of each strict option. */
public final class StrictOptionError extends BuiltInRule {
  private static final int UNTYPED_PARAMETER = 7006;
  private static final int UNTYPED_REST = 7019;
  private static final Set<Integer> UNTYPED =
      Set.of(7005, UNTYPED_PARAMETER, 7008, 7010, 7011, 7013, UNTYPED_REST, 7020, 7033);

  public StrictOptionError() {
    super(
        "strict-option-error",
        "compiler",
        Severity.ERROR,
        "The declarations compile under only one value of a strict option.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Unit unit = surface.unit();
    for (var errors : unit.errorsByFlip().entrySet()) {
      Flip flip = errors.getKey();
      CompilerOptions failing = unit.settings().with(flip.option(), flip.failingValue());
      for (Diagnostic error : errors.getValue()) {
        // The rules for packaging name the cause of an import without types.
        if (error.code() != ErrorCodes.UNTYPED_MODULE || unit.workspace().isFromTypes()) {
          Node node = unit.nodeOf(error);
          report.accept(
              candidate(node, error, flip)
                  .causedBy(ErrorCauses.of(error, node, surface))
                  .shownBy(error, failing, flip));
        }
      }
    }
  }

  private static Candidate candidate(Node node, Diagnostic error, Flip flip) {
    String setting = Phrases.of(flip);
    String message =
        "This does not compile with " + setting + ": " + Workspace.portable(error.headline());
    Candidate candidate = new Candidate(node, message).shapeIf(setting, true);
    if (!UNTYPED.contains(error.code())) {
      return candidate.fix(
          "Make it agree with its base type or its constraint under both values of the option.");
    }
    return candidate
        .fix("Write the type; `any` keeps today's meaning.")
        .mechanically(annotation(node, error.code()));
  }

  private static List<Edit> annotation(Node at, int code) {
    boolean isParameter = code == UNTYPED_PARAMETER || code == UNTYPED_REST;
    Node declaration =
        at.outwards()
            .filter(
                node ->
                    isParameter
                        ? node.is(Kind.PARAMETER)
                        : node.kind().isSignature() || node.kind().isDeclaration())
            .findFirst()
            .orElse(null);
    if (declaration == null
        || declaration.has(Slot.TYPE)
        || declaration.has(Slot.INITIALIZER)
        || declaration.has(Slot.BODY)) {
      return List.of();
    }
    int end = Edit.endBeforeSeparator(declaration);
    return List.of(Edit.in(at, end, end, code == UNTYPED_REST ? ": any[]" : ": any"));
  }
}
