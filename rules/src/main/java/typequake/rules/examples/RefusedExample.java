package typequake.rules.examples;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.examples.Example;
import typequake.analyzer.examples.Examples;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Finding;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/**
 * Compiles the README's code blocks and each {@code @example}, and reports what the types refuse.
 */
public final class RefusedExample extends BuiltInRule {
  public RefusedExample() {
    super(
        Examples.RULE, "examples", Severity.WARNING, "The types refuse the package's own example.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Unit unit = surface.unit();
    Map<String, Example> examples =
        Examples.in(Workspace.ROOT, unit, () -> surface.names().roots());
    if (examples.isEmpty()) {
      return;
    }
    Program program = unit.open(unit.settings().with(options()), Examples.sources(examples));
    Map<String, List<Diagnostic>> errors =
        program.typeErrors(examples.keySet()).stream().collect(groupingBy(Diagnostic::file));
    Refusals refusals = new Refusals(unit, program, new ScriptHints(unit));
    examples.forEach(
        (path, example) -> {
          List<Diagnostic> own = errors.getOrDefault(path, List.of());
          program
              .checker()
              .mapInWaves(
                  own.stream().filter(error -> example.shows(error.line())).toList(),
                  error ->
                      refusals
                          .of(error, example)
                          .map(
                              refusal ->
                                  candidate(
                                      refusal, example, error, own, unit, program.file(path))))
              .forEach(found -> found.ifPresent(report));
        });
  }

  private static Candidate candidate(
      Refusals.Refusal refusal,
      Example example,
      Diagnostic error,
      List<Diagnostic> all,
      Unit unit,
      SourceFile tree) {
    Workspace workspace = unit.workspace();
    boolean isInComment = unit.judged().contains(example.file());
    return new Candidate(
            refusal.place(),
            "%s %s. Either the types or the example are wrong."
                .formatted(isInComment ? "An `@example`" : "The README", refusal.what()))
        .fix("If the example runs, make the declaration accept it. Otherwise correct the example.")
        .restingOn(Finding.Basis.EXAMPLE, example.file(), example.lineInFile(error.line()))
        .explaining(refusal.place())
        .minorIf(refusal.doubt(), !refusal.doubt().isEmpty())
        .minorIf("README of another version", !isInComment && workspace.isLibraryInexact())
        .witness(draft -> write(draft, tree, error, all));
  }

  /** The example, with the errors of its other lines silenced. */
  private static void write(Draft draft, SourceFile tree, Diagnostic error, List<Diagnostic> all) {
    draft.importsByHand();
    draft.under(options());
    int number = 0;
    for (String line : tree.text().lines().toList()) {
      int here = ++number;
      if (here == error.line()) {
        draft.claim(line, Set.of(error.code()));
        continue;
      }
      if (all.stream().anyMatch(other -> other.line() == here)) {
        int start = tree.offset(here, line.length() - line.stripLeading().length() + 1);
        draft.setup(
            isAmongJsxChildren(tree.nodeAt(start), start) ? "{/* @ts-ignore */}" : "// @ts-ignore");
      }
      draft.setup(line);
    }
  }

  private static boolean isAmongJsxChildren(Node first, int start) {
    return Stream.concat(
            Stream.of(first), first.ancestors().takeWhile(each -> each.start() >= start))
        .flatMap(each -> Stream.ofNullable(each.parent()))
        .filter(holder -> holder.start() < start)
        .anyMatch(
            holder ->
                holder.children().get(0).is(Kind.JSX_OPENING_ELEMENT)
                    || holder.children().get(0).text().equals("<>"));
  }

  /**
   * As with a bundler, so that neither the module format nor a missing annotation is in the way.
   */
  private static ObjectNode options() {
    ObjectNode options = CompilerOptions.NONE.json();
    options.put("module", "preserve").put("moduleResolution", "bundler").put("jsx", "preserve");
    options.putArray("customConditions").add("node");
    return options.put("noImplicitAny", false).put("skipLibCheck", true);
  }
}
