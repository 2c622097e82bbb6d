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

/** Has the compiler try patches on one copy, all fixes of a patch at once. */
final class PatchVerifier {
  private final PackageState copy;
  private final Map<Unit, List<ErrorCheck>> ofUnits = new LinkedHashMap<>();
  private final List<ErrorCheck> ofTests = new ArrayList<>();

  PatchVerifier(PackageState copy, List<String> tests) {
    this.copy = copy;
    for (Unit unit : copy.loaded.units()) {
      List<String> own = unit.loadedFiles().stream().filter(copy.workspace()::owns).toList();
      List<ErrorCheck> checks = new ArrayList<>();
      variants(unit.settings(), CompilerOptions.EXACT_OPTIONALS, CompilerOptions.NULL_CHECKS)
          .forEach((words, each) -> checks.add(new ErrorCheck(unit, each, Map.of(), own, words)));
      ofUnits.put(unit, checks);
    }
    if (!tests.isEmpty()) {
      Unit first = copy.loaded.units().get(0);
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
        ? failingWitnesses(patch.faults(), patch.texts(copy.workspace()))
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
    for (ErrorCheck check : checks.toList()) {
      Map<FixableFinding, String> culprits = check.culprits(patch);
      if (!culprits.isEmpty()) {
        return culprits;
      }
    }
    return Map.of();
  }

  /** After a fix the whole witness compiles: the control as before, and the wrong use as meant. */
  static Map<FixableFinding, String> failingWitnesses(
      List<FixableFinding> faults, Map<String, String> texts) {
    Map<Unit, Batch> batches = new HashMap<>();
    Map<FixableFinding, Supplier<Ruling>> answers = new LinkedHashMap<>();
    for (FixableFinding fault : faults) {
      Verdict verdict = fault.judgement.verdict();
      Batch batch = batches.computeIfAbsent(fault.judgement.unit(), unit -> new Batch(unit, texts));
      answers.put(fault, batch.check(scriptOf(fault).source(), verdict.settings()));
    }
    Map<FixableFinding, String> failing = new LinkedHashMap<>();
    answers.forEach(
        (fault, ruling) ->
            ruling.get().errors().stream()
                .findFirst()
                .ifPresent(error -> failing.put(fault, describe(scriptOf(fault), error))));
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
