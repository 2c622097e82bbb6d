package typequake.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Use;
import typequake.analyzer.trial.ErrorDiff;
import typequake.analyzer.trial.Experiment;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.LibraryParameters;
import typequake.analyzer.witness.LibraryUses;
import typequake.analyzer.witness.Probes;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Type;
import typequake.compiler.syntax.Node;
import typequake.model.Evidence;

/** Passes a package's results to the standard library, and everyday values to the package. */
record LibraryFit(ComparisonContext context, EntryGroup group, Unit unit) {
  /** Bytes and inputs are tried again under es2022, where other types fit each other. */
  Findings run(Causes causes) {
    Surface surface =
        new Surface(unit, List.of(), walked -> {}, LibraryUses::isSought, /* wantsNotes= */ true);
    List<Scripts.Script> inputs =
        LibraryUses.inputs(surface).stream()
            .flatMap(input -> script(surface, input.use(), input::pass).stream())
            .toList();
    Findings found = new Findings(causes);
    Set<CodeSite> reported = new HashSet<>();
    Scripts asSet = new Scripts(context, found);
    report(asSet, inputs, misfits(asSet, surface, type -> true), reported);
    CompilerOptions settings = context.before().spec.settings();
    ObjectNode older = LibraryUses.olderLibrary(settings);
    if (!settings.with(older).equals(settings)
        && settings.list("lib").equals(context.after().spec.settings().list("lib"))
        && Stream.of(context.before(), context.after())
            .allMatch(side -> side.spec.compiler().isAtLeast(4, 6))) {
      Scripts scripts = new Scripts(context, found, older);
      report(scripts, inputs, misfits(scripts, surface, LibraryUses::mayBeShared), reported);
    }
    found.gaps.addAll(surface.cuts());
    return found;
  }

  private void report(
      Scripts scripts,
      List<Scripts.Script> inputs,
      List<Scripts.Script> results,
      Set<CodeSite> reported) {
    List<Scripts.Split> splits =
        scripts.splits(
            Stream.concat(inputs.stream(), results.stream())
                .filter(script -> !reported.contains(script.site()))
                .toList());
    splits.forEach(split -> reported.add(split.error().site()));
    scripts.report(splits, Evidence.GENERATED, group.references());
  }

  /** One result of each type tries all calls. Then each gets the first in which that one fails. */
  private List<Scripts.Script> misfits(Scripts scripts, Surface surface, Predicate<Type> wanted) {
    Map<Scripts.Script, List<Use>> trials = new LinkedHashMap<>();
    for (List<Use> uses : LibraryUses.results(surface, wanted).values()) {
      List<String> calls =
          LibraryParameters.taking(unit, requireNonNull(uses.get(0).type().symbol()));
      if (!calls.isEmpty()) {
        calling(surface, uses.get(0), String.join("\n", calls))
            .ifPresent(script -> trials.put(script, uses));
      }
    }
    List<Scripts.Script> misfits = new ArrayList<>();
    for (var judged : scripts.judge(List.copyOf(trials.keySet()), false).entrySet()) {
      misfit(judged.getValue())
          .map(error -> Trees.lineOf(judged.getKey().text(), error.line()))
          .ifPresent(
              call ->
                  requireNonNull(trials.get(judged.getKey()))
                      .forEach(use -> calling(surface, use, call).ifPresent(misfits::add)));
    }
    return misfits;
  }

  /** The first argument that only the second side refuses. */
  private static Optional<Diagnostic> misfit(Experiment.Result both) {
    return ErrorDiff.between(both.before().errors(), both.after().errors())
        .sharing(Diagnostic::line)
        .gained()
        .stream()
        .filter(error -> ErrorCodes.MISFIT.contains(error.code()))
        .findFirst();
  }

  private Optional<Scripts.Script> calling(Surface surface, Use result, String calls) {
    return script(
        surface,
        result,
        draft ->
            "declare const %s: %s;\n%s"
                .formatted(LibraryParameters.VALUE, draft.type(result), calls));
  }

  private Optional<Scripts.Script> script(Surface surface, Use use, Function<Draft, String> code) {
    Node place = LibraryUses.declarationOf(surface, use);
    Cuts.at(place);
    boolean isReadable = context.before().spec.compiler().isAtLeast(4, 7);
    return Probes.source(surface, draft -> draft.setup(code.apply(draft)))
        .filter(
            text ->
                isReadable || !Witnesses.instantiates(context.trees().parse("consumer.ts", text)))
        .map(text -> Scripts.Script.of(CodeSite.of(place), text));
  }
}
