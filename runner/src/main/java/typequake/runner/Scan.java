package typequake.runner;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.rules.Rule;
import typequake.crawler.Crawler;
import typequake.model.RunFailure;
import typequake.model.RunInfo;
import typequake.model.RunKind;
import typequake.results.store.Reuse;
import typequake.runner.compare.Sample;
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
public final class Scan {
  private final Selection selection;
  private RuleChoice choice = RuleChoice.ALL;
  private Reuse reuse = Reuse.EVERYTHING;
  private boolean facts = true;
  private Map<String, String> set = Map.of();
  private @Nullable String downloads;
  private @Nullable Sample sample;
  private @Nullable LocalDate asOf;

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

  /** Compiler options that replace the base ones, written as for {@code --set}. */
  public Scan set(Map<String, String> set) {
    this.set = new LinkedHashMap<>(set);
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

  /** Where weekly download counts come from: {@code npm}, a URL or a CSV file. */
  public Scan downloads(@Nullable String downloads) {
    this.downloads = downloads;
    return this;
  }

  /** Checks only a random sample of the packages. */
  public Scan sample(@Nullable Sample sample) {
    this.sample = sample;
    return this;
  }

  /** The date of the corpus. */
  public Scan asOf(@Nullable LocalDate asOf) {
    this.asOf = asOf;
    return this;
  }

  /**
   * Crawls, analyses and stores. Gives the id of the run.
   *
   * @throws RunFailure if the call cannot work, or the run broke down
   */
  public int run(Path databaseFile, RunSettings settings, Progress progress) {
    List<Rule> rules = choice.rules();
    ScanOptions options = new ScanOptions(set);
    Pipeline pipeline =
        new Pipeline(
            new Population(selection, sample, downloads, asOf, null, null),
            databaseFile,
            settings,
            progress);
    return Pipeline.crawling(
        () -> {
          try (Compilers compilers = new Compilers(settings);
              Crawler crawler =
                  new Crawler(settings.forCrawler(options.ambientTypes()), compilers)) {
            compilers.requireUsable(options);
            RunInfo info =
                pipeline.info(
                    RunKind.SCAN,
                    compilers.version(),
                    options.base().json().toString(),
                    rules.stream().map(Rule::info).toList(),
                    null,
                    false);
            return pipeline.run(
                crawler,
                info,
                reuse,
                (run, answers) -> {
                  if (facts) {
                    run.expectFacts();
                  }
                  return new Pipeline.Checks(
                      new PackageScanner(compilers, options, rules, settings, facts, run),
                      new ProjectScanner(
                          new PackageScanner(compilers, options, rules, settings, false, run),
                          info.rules(),
                          set,
                          crawler,
                          compilers,
                          settings));
                });
          }
        });
  }
}
