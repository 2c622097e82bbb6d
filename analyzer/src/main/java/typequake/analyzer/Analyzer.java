package typequake.analyzer;

import static java.util.Objects.requireNonNull;

import java.util.List;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Settings;
import typequake.analyzer.rules.Rule;
import typequake.compiler.Engine;
import typequake.crawler.closure.Closure;
import typequake.results.Analysis;
import typequake.results.RuleResult;
import typequake.results.Status;

/** One closure in, records out. */
public final class Analyzer {
  /**
   * Raise it whenever the shared machinery may change a finding, so that stored results are redone.
   */
  public static final String VERSION = "1";

  private final Settings settings;

  public Analyzer(BaseOptions options) {
    settings = new Settings(options.json());
  }

  /**
   * Judges the closure's root package.
   *
   * @throws CompilerFailure if the compiler hangs or dies
   */
  public Analysis analyse(Closure closure, List<Rule> rules, Engine engine) {
    try (LoadedPackage loaded = LoadedPackage.load(closure, settings, engine)) {
      if (loaded.status() == Status.FAILED || loaded.status() == Status.NO_TYPES) {
        return Analysis.unchecked(loaded.status(), requireNonNull(loaded.reason()));
      }
      Examination examination = new Examination(loaded, rules);
      Findings findings = new Findings(loaded);
      List<RuleResult> results =
          rules.stream().map(rule -> findings.of(rule, examination)).toList();
      return new Analysis(
          loaded.status(), loaded.reason(), loaded.usesNodeTypes(), examination.extent(), results);
    }
  }
}
