package typequake.runner.compare;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.CodeHash;
import typequake.analyzer.rules.Rules;
import typequake.analyzer.witness.Batch;
import typequake.compare.AnswerCache;
import typequake.compare.Comparer;
import typequake.compare.ComparisonRequest;
import typequake.compare.Deadline;
import typequake.compare.ReleaseCheck;
import typequake.compare.ReleaseStep;
import typequake.compiler.CompilerOptions;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.npm.Range;
import typequake.crawler.npm.Version;
import typequake.crawler.resolve.Origin;
import typequake.model.Analysis;
import typequake.model.Comparison;
import typequake.model.Gap;
import typequake.model.Side;
import typequake.model.closure.Hashes;
import typequake.model.closure.TypedPackage;
import typequake.results.store.RunWriter;
import typequake.runner.RunSettings;
import typequake.runner.internal.Check;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Subject;

/** Judges a package on both sides. */
final class PackageComparer implements Check<Comparison> {

  private final Sides sides;
  private final Crawler crawler;
  private final Compilers engines;
  private final ConsumerFiles consumers;
  private final RunWriter run;
  private final RunSettings settings;
  private final boolean quick;

  private final String runKey;

  /** The causes of a release's breaks, which the errors of its dependents are traced to. */
  private final Set<String> breaks = new HashSet<>();

  PackageComparer(
      Sides sides,
      Crawler crawler,
      Compilers engines,
      ConsumerFiles consumers,
      RunWriter run,
      RunSettings settings,
      boolean quick) {
    this.sides = sides;
    this.crawler = crawler;
    this.engines = engines;
    this.consumers = consumers;
    this.run = run;
    this.settings = settings;
    this.quick = quick;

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

  /** A hash of all that the comparison of a package depends on. */
  private String question(Crawled.Found found) {
    // The copy of a commit lies elsewhere in each run.
    boolean isPlaceless = sides.isOfReleases() && consumers.forPackage(null).files().isEmpty();
    return Hashes.of(
        List.of(
            runKey,
            found.closure().withNodeTypes().hash(),
            found.closure().companions().hash(),
            found.settings() + " " + found.gaps() + (isPlaceless ? "" : found.origin().folder()),
            sides
                .successorOf(found)
                .map(next -> next.closure().withNodeTypes().hash() + sides.planOf(found, next))
                .orElse("")));
  }

  @Override
  public List<Batch<Comparison>> batches(List<Job> jobs) {
    Session<Comparison> session =
        job ->
            job.answers()
                .comparison(question(job.found()), () -> compare(job.found(), job.answers()));
    return jobs.stream()
        .map(job -> new Batch<>(List.of(job), () -> session, hasDependents(job.found())))
        .toList();
  }

  @Override
  public void store(Subject subject, Comparison comparison, @Nullable String key) {

    run.comparison().add(subject.info(), comparison);
    if (subject.crawled() instanceof Crawled.Found found && hasDependents(found)) {
      comparison.changes().forEach(change -> breaks.add(change.cause()));
      Stream.ofNullable(comparison.release())
          .flatMap(release -> release.changes().stream())
          .flatMap(row -> Stream.ofNullable(row.causes()))
          .flatMap(String::lines)
          .forEach(breaks::add);
    }
  }

  @Override
  public Comparison stoppedBy(Gap gap) {
    return Comparison.stoppedBy(List.of(gap));
  }

  @Override
  public Comparison edit(Comparison comparison, UnaryOperator<Analysis> edit) {
    return comparison.with(edit.apply(comparison.analysis()));
  }

  /** Whether it is the release whose dependents the run tries. They need its breaks. */
  private boolean hasDependents(Crawled.Found found) {
    return quick && sides.isOfReleases() && sides.successorOf(found).isPresent();
  }

  private Comparison compare(Crawled.Found found, AnswerCache memory) throws IOException {
    Deadline deadline = Deadline.in(settings.timeout());
    String minimum = found.settings().minimumCompiler();
    Optional<String> tooOld = minimum == null ? Optional.empty() : sides.olderThan(minimum);
    if (tooOld.isPresent()) {
      return Comparison.stoppedBy(
          Gap.Kind.UNSUPPORTED,
          "it asks for TypeScript %s or later, and one side is %s"
              .formatted(minimum, tooOld.get()));
    }
    Crawled.Found next =
        sides.successorOf(found).filter(each -> !quick || sides.isOfReleases()).orElse(null);
    if (next == null) {
      return new Comparer(request(sides, found, quick), memory, breaks).compare(engines, deadline);
    }
    List<ComparisonRequest> floors = new ArrayList<>();
    for (Sides floor : sides.floors()) {
      floors.add(request(floor, found, true));
    }
    Successors.Plan plan = sides.planOf(found, next);
    ReleaseStep step =
        new ReleaseStep(
            plan.version(), plan.directory(), plan.allowed(), floors, PackageComparer::admits);
    return new ReleaseCheck(request(sides, found, false), step, memory).compare(engines, deadline);
  }

  /** Whether a manifest's range takes a compiler, which passes over one that it cannot read. */
  static boolean admits(String range, String version) {
    return Range.parse(range)
        .flatMap(parsed -> Version.parse(version).map(parsed::contains))
        .orElse(false);
  }

  private ComparisonRequest request(Sides sides, Crawled.Found found, boolean quick)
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
