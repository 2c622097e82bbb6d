package typequake.analyzer.fix;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import typequake.analyzer.load.Settings;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.witness.Batch;
import typequake.analyzer.witness.Script;
import typequake.analyzer.witness.Verdict;
import typequake.compiler.Diagnostic;

/** Has the compiler try patches on one copy, all fixes of a patch at once. */
final class Referee {
  private final Copy copy;
  private final Map<Unit, List<ErrorCheck>> ofUnits = new LinkedHashMap<>();
  private final List<ErrorCheck> ofTests = new ArrayList<>();

  Referee(Copy copy, List<String> tests) {
    this.copy = copy;
    for (Unit unit : copy.loaded.units()) {
      List<String> own = unit.loadedFiles().stream().filter(copy.workspace()::owns).toList();
      List<ErrorCheck> checks = new ArrayList<>();
      variants(unit.settings(), Settings.EXACT_OPTIONALS, Settings.NULL_CHECKS)
          .forEach((words, each) -> checks.add(new ErrorCheck(unit, each, Map.of(), own, words)));
      ofUnits.put(unit, checks);
    }
    if (!tests.isEmpty()) {
      Unit first = copy.loaded.units().get(0);
      variants(TestFiles.withJsx(first.settings()), Settings.EXACT_OPTIONALS)
          .forEach(
              (words, each) ->
                  ofTests.add(new ErrorCheck(first, each, TestFiles.loader(tests), tests, words)));
    }
  }

  /** Fixes that have to go, with the reason. Empty if the patch passes every check. */
  Map<Fault, String> objections(Patch patch) {
    List<ErrorCheck> checks = new ArrayList<>();
    ofUnits.forEach(
        (unit, own) -> {
          if (!Collections.disjoint(unit.loadedFiles(), patch.files())) {
            checks.addAll(own);
          }
        });
    checks.addAll(ofTests);
    for (ErrorCheck check : checks) {
      Map<Fault, String> culprits = check.culprits(patch);
      if (!culprits.isEmpty()) {
        return culprits;
      }
    }
    return failingWitnesses(patch);
  }

  /** After a fix the whole witness compiles: the control as before, and the wrong use as meant. */
  private Map<Fault, String> failingWitnesses(Patch patch) {
    Map<String, String> texts = patch.texts(copy.workspace());
    Map<Unit, Batch> batches = new HashMap<>();
    Map<Fault, Supplier<List<Diagnostic>>> answers = new LinkedHashMap<>();
    for (Fault fault : patch.faults()) {
      Verdict verdict = fault.judgement.verdict();
      Batch batch = batches.computeIfAbsent(fault.judgement.unit(), unit -> new Batch(unit, texts));
      answers.put(fault, batch.check(scriptOf(fault).source(), verdict.settings()));
    }
    Map<Fault, String> failing = new HashMap<>();
    answers.forEach(
        (fault, errors) ->
            errors.get().stream()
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

  private static Script scriptOf(Fault proven) {
    return requireNonNull(proven.judgement.verdict().script());
  }

  /** The base settings, and those with one option flipped, by the words that name them. */
  private static Map<String, Settings> variants(Settings base, String... options) {
    Map<String, Settings> variants = new LinkedHashMap<>(Map.of("", base));
    for (String option : options) {
      variants.put((base.isOn(option) ? " without " : " with ") + option, base.flipped(option));
    }
    return variants;
  }
}
