package typequake.fix;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.witness.Batch;
import typequake.analyzer.witness.Script;
import typequake.analyzer.witness.Verdict;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;

/** Has the compiler try patches on one state, all fixes of a patch at once. */
final class PatchVerifier {
  private final PackageState state;
  private final Map<Unit, List<ErrorCheck>> ofUnits = new LinkedHashMap<>();
  private final List<ErrorCheck> ofTests = new ArrayList<>();

  PatchVerifier(PackageState state, List<String> tests) {
    this.state = state;
    for (Unit unit : state.loaded.units()) {
      List<String> own = unit.loadedFiles().stream().filter(state.workspace()::owns).toList();
      List<ErrorCheck> checks = new ArrayList<>();
      variants(unit.settings(), CompilerOptions.EXACT_OPTIONALS, CompilerOptions.NULL_CHECKS)
          .forEach((words, each) -> checks.add(new ErrorCheck(unit, each, Map.of(), own, words)));
      ofUnits.put(unit, checks);
    }
    if (!tests.isEmpty()) {
      Unit first = state.loaded.units().get(0);
      variants(TestFiles.withJsx(first.settings()), CompilerOptions.EXACT_OPTIONALS)
          .forEach(
              (words, each) ->
                  ofTests.add(new ErrorCheck(first, each, TestFiles.loader(tests), tests, words)));
    }
  }

  /** Fixes that fail the checks that most often fail: the base options, and the witnesses. */
  Map<FixableFinding, String> firstObjections(Patch patch) {
    Map<FixableFinding, String> culprits =
        culprits(patch, concerned(patch).map(checks -> checks.get(0)));
    return culprits.isEmpty()
        ? failingWitnesses(patch.findings(), patch.texts(state.workspace()))
        : culprits;
  }

  /** Fixes that add an error under other options, or to a test. */
  Map<FixableFinding, String> furtherObjections(Patch patch) {
    Stream<ErrorCheck> flipped = concerned(patch).flatMap(checks -> checks.stream().skip(1));
    return culprits(patch, Stream.concat(flipped, ofTests.stream()));
  }

  /** An error that the patch adds under any of the options, or to a test. */
  Optional<String> newError(Patch patch) {
    return Stream.concat(concerned(patch).flatMap(List::stream), ofTests.stream())
        .flatMap(check -> check.newError(patch).stream())
        .findFirst();
  }

  private Stream<List<ErrorCheck>> concerned(Patch patch) {
    return ofUnits.entrySet().stream()
        .filter(unit -> !Collections.disjoint(unit.getKey().loadedFiles(), patch.files()))
        .map(Map.Entry::getValue);
  }

  private static Map<FixableFinding, String> culprits(Patch patch, Stream<ErrorCheck> checks) {
    return checks.toList().stream()
        .map(check -> check.culprits(patch))
        .filter(culprits -> !culprits.isEmpty())
        .findFirst()
        .orElse(Map.of());
  }

  /** After a fix the whole witness compiles: the control as before, and the wrong use as meant. */
  static Map<FixableFinding, String> failingWitnesses(
      List<FixableFinding> findings, Map<String, String> texts) {
    Map<Unit, Batch> batches = new HashMap<>();
    Map<FixableFinding, Supplier<Ruling>> answers = new LinkedHashMap<>();
    for (FixableFinding finding : findings) {
      Verdict verdict = finding.judgement.verdict();
      Batch batch =
          batches.computeIfAbsent(finding.judgement.unit(), unit -> new Batch(unit, texts));
      answers.put(finding, batch.check(scriptOf(finding).source(), verdict.settings()));
    }
    Map<FixableFinding, String> failing = new LinkedHashMap<>();
    answers.forEach(
        (finding, ruling) ->
            ruling.get().errors().stream()
                .findFirst()
                .ifPresent(error -> failing.put(finding, describe(scriptOf(finding), error))));
    return failing;
  }

  private static String describe(Script script, Diagnostic error) {
    return (script.isControl(error) ? "its control gains " : "its witness still gives ")
        + error.label()
        + ": "
        + Workspace.portable(error.headline());
  }

  private static Script scriptOf(FixableFinding proven) {
    return requireNonNull(proven.judgement.verdict().script());
  }

  /** The base settings, and those with one option flipped, by the words that name them. */
  private static Map<String, CompilerOptions> variants(CompilerOptions base, String... options) {
    Map<String, CompilerOptions> variants = new LinkedHashMap<>(Map.of("", base));
    for (String option : options) {
      variants.put((base.isOn(option) ? " without " : " with ") + option, base.flipped(option));
    }
    return variants;
  }
}
