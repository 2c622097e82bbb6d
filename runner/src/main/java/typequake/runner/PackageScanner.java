package typequake.runner;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Analyzer;
import typequake.analyzer.CodeHash;
import typequake.analyzer.facts.Tests;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.witness.Batch;
import typequake.compare.Deadline;
import typequake.compiler.CompilerFailure;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Supervisor;
import typequake.crawler.Crawled;
import typequake.crawler.ProjectSettings;
import typequake.crawler.TestProject;
import typequake.model.Analysis;
import typequake.model.Coverage;
import typequake.model.Gap;
import typequake.model.RuleInfo;
import typequake.model.RuleResult;
import typequake.model.Status;
import typequake.model.closure.Closure;
import typequake.model.closure.Hashes;
import typequake.results.store.RunWriter;
import typequake.runner.internal.Check;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.FailureToGap;
import typequake.runner.internal.Subject;

/** Runs the rules on packages. Small ones that are alike share their programs. */
record PackageScanner(
    Compilers compilers,
    ScanOptions options,
    List<Rule> rules,
    RunSettings settings,
    boolean withFacts,
    RunWriter run)
    implements Check<Analysis> {
  /** In characters. Above it, checking a package outweighs making its programs. */
  private static final long SMALL = 40_000;

  /** Small packages need a fraction of this, unless one of them hangs the compiler. */
  private static final Duration TOGETHER = Duration.ofSeconds(20);

  /** Each package of a batch keeps a checker in memory until all are done. */
  private static final int LARGEST_BATCH = 24;

  /** With fewer, some workers would idle at the end. */
  private static final int TASKS_OF_A_WORKER = 4;

  @Override
  public List<Batch<Analysis>> batches(List<Job> jobs) {
    int size =
        Math.max(1, Math.min(LARGEST_BATCH, jobs.size() / (settings.jobs() * TASKS_OF_A_WORKER)));
    Map<Likeness, List<Job>> alike =
        jobs.stream()
            .collect(
                Collectors.groupingBy(this::likeness, LinkedHashMap::new, Collectors.toList()));
    List<Batch<Analysis>> batches = new ArrayList<>();
    alike.forEach(
        (likeness, group) -> {
          for (int from = 0; from < group.size(); from += size) {
            List<Job> batch = group.subList(from, Math.min(from + size, group.size()));
            batches.add(new Batch<>(batch, () -> open(batch, likeness.wanted()), false));
          }
        });
    return batches;
  }

  @Override
  public Analysis stoppedBy(Gap gap) {
    return Analysis.stoppedBy(List.of(gap));
  }

  @Override
  public Analysis edit(Analysis result, UnaryOperator<Analysis> edit) {
    return edit.apply(result);
  }

  @Override
  public void store(Subject subject, Analysis result, @Nullable String key) {
    run.add(subject.info(), key, result);
  }

  @Override
  public boolean dependsOnLimits(Analysis result) {
    return result.status() == Status.TIMEOUT
        || result.lostUsages()
        || result.gaps().stream().anyMatch(Coverage::mayLieInManifest);
  }

  @Override
  public String limits() {
    return Hashes.of(
        Stream.concat(
                Stream.of(settings.timeout().toString(), Supervisor.memoryLimit()),
                rules.stream().map(rule -> rule.info().id() + " " + rule.info().version()))
            .toList());
  }

  @Override
  public String compilerTask() {
    return "";
  }

  /** Equal for the jobs that can share programs. */
  private record Likeness(List<Rule> wanted, String options, List<String> dependencies) {}

  private Likeness likeness(Job job) {
    Crawled.Found found = job.found();
    String key = Objects.requireNonNull(job.key());
    Set<String> missing =
        run.missingRules(key).stream().map(RuleInfo::id).collect(Collectors.toSet());
    List<Rule> wanted = rules.stream().filter(rule -> missing.contains(rule.info().id())).toList();
    boolean isAlone = found.closure().root().content().size() > SMALL || found.successor() != null;
    return new Likeness(
        wanted,
        options.of(found.settings()).toString(),
        isAlone
            ? List.of(key)
            : found.closure().dependencies().stream()
                .map(placed -> placed.content().hash())
                .sorted()
                .toList());
  }

  /** A package that the shared programs did not settle is analysed on its own. */
  private Session<Analysis> open(List<Job> batch, List<Rule> wanted) {
    Deadline deadline = Deadline.in(settings.timeout());
    List<Optional<Analysis>> shared =
        batch.size() < 2
            ? List.of()
            : FailureToGap.guarded("", () -> together(batch, wanted), failure -> List.of());
    Duration limit = deadline.left();
    List<String> keys = batch.stream().map(job -> Objects.requireNonNull(job.key())).toList();
    return job -> {
      Crawled.Found found = job.found();
      Optional<Analysis> known =
          shared.isEmpty() ? Optional.empty() : shared.get(keys.indexOf(job.key()));
      Analysis analysis = known.orElseGet(() -> inTwoPasses(found, wanted, limit));
      return found.hasStandIn() ? DoubtedErrors.discount(analysis) : analysis;
    };
  }

  private List<Optional<Analysis>> together(List<Job> batch, List<Rule> wanted) {
    CompilerOptions own = options.of(batch.get(0).found().settings());
    List<Closure> closures = batch.stream().map(job -> job.found().closure()).toList();
    Function<Closure, List<Tests>> tests =
        closure -> testsOf(batch.get(closures.indexOf(closure)).found().settings());
    return compilers.with(
        Collections.min(List.of(settings.timeout().dividedBy(4), TOGETHER)),
        engine ->
            own.problems(engine).isEmpty()
                ? new Analyzer(own, withFacts, tests).analyseTogether(closures, wanted, engine)
                : List.of());
  }

  /** Those that a comparison compiles, without the copies for older compilers. */
  private static List<Tests> testsOf(ProjectSettings own) {
    if (own.projects().isEmpty()) {
      return List.of(new Tests(own.consumers(), own.consumers(), CompilerOptions.NONE));
    }
    return own.projects().stream()
        .filter(each -> !TestProject.FOR_COMPILER.matcher(each.config().split("/", 2)[0]).matches())
        .map(
            each ->
                new Tests(
                    each.files().stream().filter(own.consumers()::contains).toList(),
                    each.files(),
                    new CompilerOptions(each.options())))
        .toList();
  }

  /** The rules are left out, since the store keeps each rule's result by its version. */
  @Override
  public String key(Crawled.Found found) {
    return Hashes.of(
        List.of(
            CodeHash.ofAnalyzer(),
            CodeHash.of(PackageScanner.class),
            compilers.hash(),
            options.of(found.settings()).toString(),
            found.closure().hash(),
            found.closure().withNodeTypes().hash(),
            found.closure().companions().hash(),
            testsOf(found.settings()).toString(),
            Hashes.of(found.gaps()),
            Hashes.of(found.closure().root().content().links())));
  }

  /** Gives the time that is left to the rules that did not get to run because another one hung. */
  private Analysis inTwoPasses(Crawled.Found found, List<Rule> wanted, Duration limit) {
    Deadline deadline = Deadline.in(limit);
    Analysis first = analyse(found, wanted, limit);
    Map<String, RuleResult> results = new LinkedHashMap<>();
    first.rules().forEach(result -> results.put(result.rule(), result));
    List<Rule> rest =
        wanted.stream()
            .filter(
                rule -> {
                  RuleResult result = results.get(rule.info().id());
                  return result == null || timeOuts(result).anyMatch(gap -> gap.subject() != null);
                })
            .toList();
    if (rest.isEmpty()
        || deadline.hasPassed()
        || first.rules().stream()
            .flatMap(PackageScanner::timeOuts)
            .allMatch(gap -> gap.subject() != null)) {
      return first;
    }
    try {
      for (RuleResult second : analyse(found, rest, deadline.left()).rules()) {
        results.merge(
            second.rule(),
            second,
            (old, next) ->
                timeOuts(next).findAny().isEmpty() || next.findings().size() > old.findings().size()
                    ? next
                    : old);
      }
      return Analysis.of(
          first.gaps(), first.usedNodeTypes(), first.extent(), List.copyOf(results.values()));
    } catch (CompilerFailure e) {
      return first;
    }
  }

  private static Stream<Gap> timeOuts(RuleResult result) {
    return result.gaps().stream().filter(gap -> gap.kind() == Gap.Kind.TIMEOUT);
  }

  private Analysis analyse(Crawled.Found found, List<Rule> wanted, Duration limit) {
    Analyzer analyzer =
        new Analyzer(options.of(found.settings()), withFacts, closure -> testsOf(found.settings()));
    return compilers.with(
        limit,
        engine ->
            options
                .refusal(found.settings(), engine)
                .map(refusal -> Analysis.stoppedBy(Gap.Kind.UNSUPPORTED, refusal))
                .orElseGet(() -> analyzer.analyse(found.closure(), wanted, engine)));
  }
}
