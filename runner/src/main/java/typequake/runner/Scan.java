package typequake.runner;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import typequake.analyzer.facts.LibraryFacts;
import typequake.analyzer.rules.Rule;
import typequake.compiler.CompilerFailure;
import typequake.crawler.Crawler;
import typequake.model.Facts;
import typequake.model.RuleInfo;
import typequake.model.RunKind;
import typequake.results.store.Reuse;
import typequake.runner.internal.CheckRun;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Pipeline;
import typequake.runner.internal.Population;

/**
 * Builds and starts a run of the rules over packages. Each option has the command's default.
 *
 * <pre>{@code
 * int run = Scan.of(Selection.of("zod@4")).facts(false).run(database, settings, Progress.SILENT);
 * }</pre>
 */
public final class Scan extends RunBuilder<Scan> {
  private static final Duration LIBRARY_TIME = Duration.ofMinutes(1);

  private final Selection selection;
  private RuleChoice choice = RuleChoice.ALL;
  private Reuse reuse = Reuse.EVERYTHING;
  private boolean facts = true;

  private Scan(Selection selection) {
    this.selection = selection;
  }

  public static Scan of(Selection selection) {
    return new Scan(selection);
  }

  /** Which rules run, and with what severities. */
  public Scan rules(RuleChoice choice) {
    this.choice = choice;
    return this;
  }

  /** Which results of earlier runs stand. */
  public Scan reuse(Reuse reuse) {
    this.reuse = reuse;
    return this;
  }

  /** Whether to store every declaration as rows. */
  public Scan facts(boolean facts) {
    this.facts = facts;
    return this;
  }

  @Override
  public int run(Path databaseFile, RunSettings settings, Progress progress) {
    List<Rule> rules = choice.rules();
    List<RuleInfo> infos = rules.stream().map(Rule::info).toList();
    ScanOptions options = new ScanOptions(set);
    Population population = population(selection, Population.Scope.whole(selection));
    Pipeline pipeline = new Pipeline(population, databaseFile, settings, progress);
    try (Compilers compilers = new Compilers(settings).warmedUp();
        Crawler crawler =
            Crawler.withScripts(settings.forCrawler(options.ambientTypes()), compilers)) {
      compilers.requireUsable(options);
      return pipeline.run(
          crawler,
          new Pipeline.Header(
              RunKind.SCAN, compilers.version(), options.base(), infos, null, false, Map.of()),
          reuse,
          facts,
          run -> {
            if (facts) {
              run.expectFacts(compilers.version(), () -> libraryOf(compilers, settings));
            }
            return new CheckRun<>(
                new PackageScanner(compilers, options, rules, settings, facts, run),
                new ProjectScanner(rules, set, compilers, settings),
                run);
          });
    }
  }

  /** Empty if the compiler fails: the packages tell of that, and the next scan tries again. */
  private static Map<String, List<Facts.Declaration>> libraryOf(
      Compilers compilers, RunSettings settings) {
    try {
      return compilers.with(LIBRARY_TIME, engine -> LibraryFacts.of(settings.compiler(), engine));
    } catch (CompilerFailure e) {
      return Map.of();
    }
  }
}
