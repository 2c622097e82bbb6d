package typequake.rules.compiler;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.load.Dangling;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Target;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Edit;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Reports the compiler's errors in the package that no strict option decides. */
public final class DeclarationError extends BuiltInRule {

  private static final int CIRCULAR_IMPORT = 2303;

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
              .minorIf("a file that is not offered", isLeftOver(unit, error.file()))
              .minorIf(
                  "it passes on its library's types",
                  error.code() == CIRCULAR_IMPORT && needsItsLibrary(unit.workspace()))
              .shapeIf(error.label(), true)
              .causedBy(ErrorCauses.of(error, node, surface))
              .shownBy(error, unit.settings(), null);
      report.accept(
          error.code() == ErrorCauses.MODULE_KEYWORD
              ? candidate
                  .fix("Write `namespace` in place of `module`.")
                  .mechanically(asNamespace(node))
              : candidate.fix(
                  "Mend what the compiler names. Until then, users need `skipLibCheck`."));
    }
  }

  /** Names that do not resolve, also in the entries that are skipped for them. */
  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    for (List<Dangling> cause : packaging.loaded().dangling()) {
      Dangling first = cause.get(0);
      if (first.sort() == Dangling.Sort.NAME) {
        String message = "This does not compile, and is `any` with `skipLibCheck`: ";
        String more =
            cause.size() > 1 ? " It is the first of " + cause.size() + " such places." : "";
        report.accept(
            new Candidate(
                    first.place(), message + Workspace.portable(first.error().headline()) + more)
                .about(first.place(), cause.stream().map(Dangling::name).toList())
                .fix("Declare or import the name, or publish the declaration that has it.")
                .minorIf("a name of its host", isOfHost(first))
                .minorIf("beside a library that is no dependency", first.meetsStranger())
                .minorIf("a file that is not offered", !first.isOffered())
                .shapeIf(first.error().label(), true)
                .unresolvedIn(first.unit(), first.unit().settings()));
      }
    }
  }

  /** As {@code Deno} is for {@code a/deno}: its users have that global anyway. */
  private static boolean isOfHost(Dangling name) {
    return !ErrorCodes.WRONG_IMPORT.contains(name.error().code())
        && List.of(name.entry().specifier().split("\\W", -1))
            .contains(name.source().toLowerCase(Locale.ROOT));
  }

  /** Users of such an {@code @types} package get the library's own types under that name. */
  private static boolean needsItsLibrary(Workspace workspace) {
    return workspace.manifest().path("dependencies").has(workspace.importName());
  }

  /** A build leaves declarations in its folder that no entry loads, and no user imports. */
  private static boolean isLeftOver(Unit unit, String file) {
    JsonNode manifest = unit.workspace().manifest();
    return !manifest.hasNonNull("exports")
        && unit.judged().contains(file)
        && Target.in(manifest, "types", "typings").stream()
            .anyMatch(root -> root.file().contains("/"))
        && unit.entryReaching(file).subpath().lastIndexOf('/') > 1;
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
