package typequake.analyzer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import typequake.analyzer.facts.PackageFacts;
import typequake.analyzer.facts.Tests;
import typequake.analyzer.load.Builds;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.SharedPrograms;
import typequake.analyzer.load.Unit;
import typequake.analyzer.rules.Rule;
import typequake.compiler.CompilerFailure;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.model.Analysis;
import typequake.model.Coverage;
import typequake.model.Gap;
import typequake.model.RuleResult;
import typequake.model.Status;
import typequake.model.closure.Closure;

/**
 * One closure in, records out.
 *
 * @param tests those of a closure's package, whose usages are among its facts
 */
public record Analyzer(
    CompilerOptions settings, boolean withFacts, Function<Closure, List<Tests>> tests) {

  /** One that gathers no facts. */
  public Analyzer(CompilerOptions settings) {
    this(settings, false, closure -> List.of());
  }

  /**
   * Judges the closure's root package. If the time runs out once a rule has finished a unit, the
   * analysis has the status {@code timeout}, and all that was proven until then.
   *
   * @throws CompilerFailure if the compiler dies, or hangs before that
   */
  public Analysis analyse(Closure closure, List<Rule> rules, Engine engine) {
    try (LoadedPackage loaded = LoadedPackage.load(closure, settings, engine, Unit::expectFlips)) {
      return analyseInFull(loaded, rules, closure);
    }
  }

  /**
   * Judges small packages together, with the results that each would have alone. A package has none
   * if anything went wrong on the way, since the fault may be another's: judge it alone then.
   */
  public List<Optional<Analysis>> analyseTogether(
      List<Closure> closures, List<Rule> rules, Engine engine) {
    SharedPrograms programs = new SharedPrograms();
    List<Supplier<Analysis>> jobs = new ArrayList<>();
    for (Closure closure : closures) {
      jobs.add(
          () -> {
            try (LoadedPackage loaded = LoadedPackage.load(closure, settings, engine)) {
              programs.admit(loaded);
              return analyseInFull(loaded, rules, closure);
            }
          });
    }
    return programs.run(jobs).stream()
        .map(
            outcome ->
                outcome.isCompletedExceptionally()
                    ? Optional.<Analysis>empty()
                    : Optional.of(outcome.join()).filter(Analyzer::wentWell))
        .toList();
  }

  /** The facts come last, since the rules have asked the compiler much of what they need. */
  private Analysis analyseInFull(LoadedPackage loaded, List<Rule> rules, Closure closure) {
    Analysis analysis = analyse(loaded, rules);
    try {
      return withFacts && analysis.status().isChecked()
          ? analysis.withFacts(PackageFacts.of(loaded, tests.apply(closure)))
          : analysis;
    } catch (CompilerFailure e) {
      if (!e.timedOut()) {
        throw e;
      }
      return analysis.with(
          List.of(Gap.of(Gap.Kind.TIMEOUT, "while gathering facts, " + e.getMessage())));
    }
  }

  /** Only a rule that has found the cause gets a result, since the others have checked nothing. */
  private static Analysis analyseManifest(LoadedPackage loaded, List<Rule> rules) {
    if (loaded.gaps().stream().noneMatch(Coverage::mayLieInManifest)) {
      return Analysis.stoppedBy(loaded.gaps());
    }
    Examination examination = new Examination(loaded, rules);
    FindingRecords records = new FindingRecords(loaded);
    return Analysis.of(
        loaded.gaps(),
        false,
        Analysis.Extent.NONE,
        rules.stream()
            .map(rule -> records.of(rule, examination))
            .filter(result -> !result.findings().isEmpty())
            .toList());
  }

  private static boolean wentWell(Analysis analysis) {
    return analysis.status() != Status.TIMEOUT
        && !analysis.lostUsages()
        && analysis.rules().stream().allMatch(result -> result.failure() == null);
  }

  /** The same for a package that is loaded, and that stays so. */
  public static Analysis analyse(LoadedPackage loaded, List<Rule> rules) {
    if (!loaded.status().isChecked()) {
      return analyseManifest(loaded, rules);
    }
    Analysis.Extent extent = new Builds(loaded).extent();
    Examination examination = new Examination(loaded, rules, loaded.mirrors());
    List<Gap> gaps = new ArrayList<>(loaded.gaps());
    List<Rule> reporting = rules;
    try {
      examination.run();
    } catch (CompilerFailure e) {
      if (!e.timedOut() || rules.stream().noneMatch(examination::hasBegun)) {
        throw e;
      }
      gaps.add(Gap.of(Gap.Kind.TIMEOUT, String.valueOf(e.getMessage())));
      examination.timeOut();
      reporting = rules.stream().filter(examination::hasBegun).toList();
    }
    gaps.addAll(examination.cuts());
    FindingRecords records = new FindingRecords(loaded);
    List<RuleResult> results =
        reporting.stream().map(rule -> records.of(rule, examination)).toList();
    return Analysis.of(gaps, loaded.usesNodeTypes(), extent, results);
  }
}
