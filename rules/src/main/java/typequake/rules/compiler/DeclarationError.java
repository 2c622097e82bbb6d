package typequake.rules.compiler;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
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
import typequake.compiler.syntax.Node;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Reports the compiler's errors in the package that no strict option decides. */
public final class DeclarationError extends BuiltInRule {
  private static final int MODULE_KEYWORD = 1540;

  public DeclarationError() {
    super("declaration-error", "compiler", Severity.ERROR, "The declarations do not compile.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Unit unit = surface.unit();
    List<Diagnostic> errors = new ArrayList<>(unit.errors(unit.settings()));
    errors.removeIf(Unit::isGap);
    for (String option : errors.isEmpty() ? List.<String>of() : CompilerOptions.FLIPPED) {
      Set<String> flipped =
          unit.errors(option, !unit.settings().isOn(option)).stream()
              .map(Diagnostic::identity)
              .collect(toSet());
      errors.removeIf(error -> !flipped.contains(error.identity()));
    }
    for (Diagnostic error : errors) {
      Node node = unit.nodeOf(error);
      Candidate candidate =
          new Candidate(node, "This does not compile: " + Workspace.portable(error.headline()))
              .shapeIf(error.label(), true)
              .causedBy(ErrorCauses.of(error, node, surface))
              .shownBy(error, unit.settings(), null);
      report.accept(
          error.code() == MODULE_KEYWORD
              ? candidate
                  .fix("Write `namespace` in place of `module`.")
                  .mechanically(asNamespace(node))
              : candidate.fix(
                  "Mend what the compiler names. Until then, users need `skipLibCheck`."));
    }
  }

  /** The keyword is the last token before the first name, as in {@code module A.B}. */
  private static List<Edit> asNamespace(Node name) {
    int end = name.fullStart();
    int start = end - "module".length();
    return name.file().text().startsWith("module", start)
        ? List.of(Edit.in(name, start, end, "namespace"))
        : List.of();
  }
}
