package typequake.runner.compare;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import typequake.analyzer.CodeHash;
import typequake.analyzer.rules.Rules;
import typequake.compare.AnswerCache;
import typequake.compare.Comparer;
import typequake.compare.ComparisonRequest;
import typequake.compare.ReleaseStep;
import typequake.compare.project.Builds;
import typequake.compare.project.ProjectComparison;
import typequake.compare.project.ProjectSides;
import typequake.compiler.CompilerOptions;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.disk.ProjectOrigin;
import typequake.crawler.resolve.Origin;
import typequake.model.Analysis;
import typequake.model.Comparison;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.Side;
import typequake.model.closure.Hashes;
import typequake.model.closure.TypedPackage;
import typequake.results.store.ComparisonWriter;
import typequake.results.store.RunWriter;
import typequake.results.store.StoredAnswers;
import typequake.runner.RunSettings;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.FailureToGap;
import typequake.runner.internal.NewAnswers;
import typequake.runner.internal.Pipeline;
import typequake.runner.internal.Subject;

/** Compares one package. Whatever goes wrong there becomes that package's status. */
final class PackageComparer implements Pipeline.Planner {
  /** With one of these gaps, another run may get further. */
  private static final Set<Gap.Kind> BY_CHANCE =
      Set.of(
          Gap.Kind.TIMEOUT,
          Gap.Kind.CRASH,
          Gap.Kind.NOT_COMPARED,
          Gap.Kind.RULE_FAILED,
          Gap.Kind.WITNESS_FAILED);

  private final Sides sides;
  private final Crawler crawler;
  private final Compilers engines;
  private final ConsumerFiles consumers;
  private final StoredAnswers stored;
  private final RunSettings settings;
  private final boolean quick;
  private final StoredComparisons comparisons;
  private final String runKey;
  private final Map<String, Evidence> confirmed = new ConcurrentHashMap<>();

  /** The causes of a release's breaks, which the errors of its dependents are traced to. */
  private final Set<String> breaks = new HashSet<>();

  private int projectsLeft;
  private boolean isReplacedInAProject;

  PackageComparer(
      Sides sides,
      Crawler crawler,
      Compilers engines,
      ConsumerFiles consumers,
      StoredAnswers stored,
      RunSettings settings,
      boolean quick) {
    this.sides = sides;
    this.crawler = crawler;
    this.engines = engines;
    this.consumers = consumers;
    this.stored = stored;
    this.settings = settings;
    this.quick = quick;
    comparisons = new StoredComparisons(stored);
    runKey =
        Hashes.of(
            List.of(
                CodeHash.ofAnalyzer(),
                CodeHash.of(Comparer.class),
                CodeHash.of(PackageComparer.class),
                Rules.all().stream()
                    .map(rule -> rule.info().id() + rule.info().version())
                    .toList()
                    .toString(),
                engines.hash(),
                sides.key(),
                consumers.hash(),
                quick + " " + settings.timeout()));
  }

  @Override
  public boolean concerns(Crawled crawled) {
    return !(crawled instanceof Crawled.Found found) || sides.concerns(found);
  }

  @Override
  public List<Pipeline.Task> plan(List<Subject> subjects, RunWriter run) {
    ComparisonWriter writer = run.comparison();
    List<Pipeline.Task> tasks = new ArrayList<>();
    // A project's files are known only to the compilers, so nothing stored can stand for it.
    for (List<Subject> group : Subject.projectsIn(subjects)) {
      projectsLeft += group.size();
      tasks.add(new Pipeline.Task(group, () -> compareProjects(group, writer)));
    }
    for (Subject subject : subjects) {
      if (!(subject.crawled() instanceof Crawled.Found found)) {
        writer.add(
            subject.info(),
            Comparison.stoppedBy(
                Gap.Kind.UNREADABLE, ((Crawled.Failed) subject.crawled()).reason()),
            Map.of());
        continue;
      }
      if (subject.project().isPresent()) {
        continue;
      }
      Optional<Crawled.Found> next = sides.successorOf(found);
      String key =
          Hashes.of(
              List.of(
                  runKey,
                  found.closure().withNodeTypes().hash(),
                  found.settings() + " " + found.gaps() + found.origin().folder(),
                  next.map(each -> each.closure().withNodeTypes().hash() + each.origin().folder())
                      .orElse("")));
      Optional<Outcome> known =
          comparisons.find(key).map(comparison -> new Outcome(comparison, Map.of()));
      // The dependents need its breaks.
      if (next.isPresent() && sides.isOfReleases() && quick) {
        known = known.or(() -> Optional.of(compare(found, key)));
        known.get().comparison().changes().forEach(change -> breaks.add(change.cause()));
      }
      Function<Outcome, Runnable> storing =
          outcome -> () -> writer.add(subject.info(), outcome.comparison(), outcome.answers());
      known.ifPresentOrElse(
          outcome -> storing.apply(outcome).run(),
          () ->
              tasks.add(
                  new Pipeline.Task(List.of(subject), () -> storing.apply(compare(found, key)))));
    }
    return tasks;
  }

  @Override
  public void close() {
    stored.close();
  }

  /** Gives the step that stores them. */
  private Runnable compareProjects(List<Subject> group, ComparisonWriter writer) {
    ProjectSides both = sides.forProjects(crawler);
    Duration limit = settings.timeout();
    List<Runnable> steps = new ArrayList<>();
    try (Builds first = both.first(engines, limit);
        Builds second = both.second(engines, limit)) {
      for (Subject subject : group) {
        ProjectOrigin project = subject.project().orElseThrow();
        ProjectComparison work =
            new ProjectComparison(project.label(), subject.info().name(), both, engines, limit);
        Comparison comparison =
            FailureToGap.guarded(
                () -> work.run(project.config(), first, second),
                gap -> Comparison.stoppedBy(List.of(gap)));
        Compilers.checkNotInterrupted();
        steps.add(
            () -> {
              isReplacedInAProject |= work.isReplaced();
              // Some projects of a workspace may lack the package, but not all.
              boolean isInVain =
                  --projectsLeft == 0
                      && both.substitute() != null
                      && !isReplacedInAProject
                      && comparison.analysis().status().isChecked();
              writer.add(
                  subject.info(),
                  isInVain
                      ? with(
                          comparison,
                          comparison
                              .analysis()
                              .with(
                                  List.of(
                                      Gap.of(
                                          Gap.Kind.NOT_COMPARED,
                                          "--with replaced nothing in any project"))))
                      : comparison,
                  Map.of());
            });
      }
    }
    return () -> steps.forEach(Runnable::run);
  }

  /** A comparison, with the answers that compilers gave for it. */
  private record Outcome(Comparison comparison, Map<String, String> answers) {}

  private Outcome compare(Crawled.Found found, String ownKey) {
    NewAnswers memory = new NewAnswers(stored, confirmed);
    Map<String, String> answers = memory.given();
    Comparison comparison = withGaps(compare(found, memory), found.gaps());
    Compilers.checkNotInterrupted();
    if (comparison.analysis().status().isChecked()
        && comparison.analysis().gaps().stream().noneMatch(gap -> BY_CHANCE.contains(gap.kind()))) {
      answers.put(ownKey, comparisons.write(comparison));
    }
    return new Outcome(comparison, answers);
  }

  private static Comparison withGaps(Comparison comparison, List<String> gaps) {
    return with(comparison, Pipeline.withGaps(comparison.analysis(), gaps));
  }

  private static Comparison with(Comparison comparison, Analysis analysis) {
    return new Comparison(
        analysis,
        comparison.changes(),
        comparison.probes(),
        comparison.removedOptions(),
        comparison.release(),
        comparison.patches());
  }

  private Comparison compare(Crawled.Found found, AnswerCache memory) {
    Optional<Gap> stub = Pipeline.stub(found);
    if (stub.isPresent()) {
      return Comparison.stoppedBy(List.of(stub.get()));
    }
    String minimum = found.settings().minimumCompiler();
    Optional<String> tooOld = minimum == null ? Optional.empty() : sides.olderThan(minimum);
    if (tooOld.isPresent()) {
      return Comparison.stoppedBy(
          Gap.Kind.UNSUPPORTED,
          "it asks for TypeScript %s or later, and one side is %s"
              .formatted(minimum, tooOld.get()));
    }
    return FailureToGap.guarded(
        () -> comparer(found, memory).compare(engines, settings.timeout()),
        gap -> Comparison.stoppedBy(List.of(gap)));
  }

  private Comparer comparer(Crawled.Found found, AnswerCache memory) throws IOException {
    Crawled.Found next =
        sides.successorOf(found).filter(each -> !quick || sides.isOfReleases()).orElse(null);
    if (next == null) {
      return new Comparer(pairing(sides, found, quick), memory).knowing(breaks);
    }
    List<ComparisonRequest> floors = new ArrayList<>();
    for (Sides floor : sides.floors()) {
      floors.add(pairing(floor, found, true));
    }
    return new Comparer(pairing(sides, found, false), memory)
        .ofReleases(
            new ReleaseStep(
                next.version(),
                next.origin().folder().map(Path::toString).orElse(null),
                Successors.allowed(found.version(), next.version()),
                floors,
                CompilerRanges::admits));
  }

  private ComparisonRequest pairing(Sides sides, Crawled.Found found, boolean quick)
      throws IOException {
    CompilerOptions wanted = sides.options.base().of(found.settings());
    // Older compilers take options that the pinned one has removed.
    boolean suitsEngine =
        wanted.equals(CompilerOptions.standard()) || engines.with(wanted::problems).isEmpty();
    return new ComparisonRequest(
        sides.of(found, Side.BEFORE, crawler),
        sides.of(found, Side.AFTER, crawler),
        suitsEngine ? wanted : CompilerOptions.standard(),
        sides.options.removed(),
        sides.options.dropped(),
        sides.replacedIn(found),
        supplied(found, settings),
        found.settings().consumers(),
        consumers.forPackage(found.origin().folder().orElse(null)),
        sides.ownOptions.of(found.settings().projects()),
        quick);
  }

  /** The packages of the closure that come from typequake's own distribution. */
  static Set<TypedPackage> supplied(Crawled.Found found, RunSettings settings) throws IOException {
    Path shipped = settings.home().resolve("node-types").toRealPath();
    return found.origins().values().stream()
        .filter(origin -> origin.folder().filter(folder -> folder.startsWith(shipped)).isPresent())
        .map(Origin::content)
        .collect(toSet());
  }
}
