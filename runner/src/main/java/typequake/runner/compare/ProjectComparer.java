package typequake.runner.compare;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typequake.compare.Deadline;
import typequake.compare.project.Builds;
import typequake.compare.project.ComparedWorkspace;
import typequake.compare.project.Migration;
import typequake.compare.project.ProjectComparison;
import typequake.compare.project.ProjectSides;
import typequake.compare.project.Solution;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.disk.Git;
import typequake.crawler.disk.ProjectOrigin;
import typequake.fix.WorkspacePatches;
import typequake.model.Comparison;
import typequake.model.Comparison.Remedy;
import typequake.model.Comparison.Repairs;
import typequake.model.Gap;
import typequake.model.Slashes;
import typequake.report.scan.Repository;
import typequake.runner.RunSettings;
import typequake.runner.internal.Check.Batch;
import typequake.runner.internal.Check.Job;
import typequake.runner.internal.Check.Session;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.FailureToGap;
import typequake.runner.internal.Planner;

/**
 * Builds users' projects on both sides. Only the compilers know their files, so no result is
 * reused.
 */
final class ProjectComparer implements Planner<Comparison> {

  private final ProjectSides sides;
  private final Compilers engines;
  private final RunSettings settings;
  private final Map<Path, Job> projects = new HashMap<>();
  private @Nullable ExternalCompiler pinned;
  private volatile boolean hasReplaced;
  private final AtomicInteger left = new AtomicInteger();

  ProjectComparer(ProjectSides sides, Compilers engines, RunSettings settings) {

    this.sides = sides;
    this.engines = engines;
    this.settings = settings;
  }

  @Override
  public List<Batch<Comparison>> batches(List<Job> jobs) {
    left.set(jobs.size());
    jobs.forEach(job -> projects.put(originOf(job).config(), job));
    return Batch.ofProjects(jobs, this::open);
  }

  /** It starts a process for each call, so there is nothing to close. */
  private synchronized ExternalCompiler pinned() {
    if (pinned == null) {
      pinned = settings.openPinned();
    }
    return pinned;
  }

  private Session<Comparison> open(List<Path> files) {
    Solution solution = new Solution(files, engines, this::pinned, settings.timeout());
    Builds first = sides.first(solution);
    Builds second = sides.second(solution);
    Migration migration = new Migration(sides, first, second);
    return new Session<>() {
      private final Map<Path, Comparison> results = new LinkedHashMap<>();

      @Override
      public Comparison run(Job job) {
        // An edit for one project may break another, so patches wait for them all.
        if (results.isEmpty()) {
          List<ProjectComparison> compared = new ArrayList<>();
          for (Path file : files) {
            Job each = requireNonNull(projects.get(file));
            ProjectComparison work =
                new ProjectComparison(originOf(each).label(), each.found().name(), sides);
            results.put(
                file,
                FailureToGap.guarded(
                    "",
                    () -> {
                      Comparison result = work.run(file, first, second, migration);
                      compared.add(work);
                      return result;
                    },
                    failure -> Comparison.stoppedBy(List.of(failure.gap()))));
            Compilers.checkNotInterrupted();
            if (work.isReplaced()) {
              hasReplaced = true;
            }
          }
          addRepairs(results, compared, second, migration);
        }
        Comparison result = requireNonNull(results.get(originOf(job).config()));
        // Some projects of a workspace may lack the package that --with names, but not all.
        boolean isInVain =
            left.decrementAndGet() == 0 && !sides.substitutes().isEmpty() && !hasReplaced;
        Gap gap = Gap.of(Gap.Kind.NOT_COMPARED, "--with replaced nothing in any project");
        return isInVain && result.analysis().status().isChecked()
            ? result.with(List.of(gap))
            : result;
      }

      @Override
      public void close() {
        try (first) {
          second.close();
        }
      }
    };
  }

  /** The patches hang on the first project that was checked. A search that fails loses no site. */
  private void addRepairs(
      Map<Path, Comparison> results,
      List<ProjectComparison> compared,
      Builds second,
      Migration migration) {
    List<Path> checked =
        results.keySet().stream()
            .filter(file -> requireNonNull(results.get(file)).analysis().status().isChecked())
            .toList();
    if (checked.isEmpty()) {
      return;
    }
    Path host = checked.get(0);
    ComparedWorkspace workspace = new ComparedWorkspace(compared, second);
    List<Remedy> ofSteps =
        results.values().stream().flatMap(each -> each.repairs().remedies().stream()).toList();
    int steps = (int) ofSteps.stream().filter(each -> each.patch() != null).count();
    // One compiler's refusals are not written, and a step that is left stops a new one.
    boolean buildsAsWritten =
        sides.comparesCompilers() && steps == ofSteps.size() && !migration.texts().isEmpty();
    WorkspacePatches plan = new WorkspacePatches(workspace, ignoredBeside(host));
    Optional<String> remark =
        FailureToGap.guarded(
            "",
            () -> {
              plan.search(Deadline.in(settings.timeout().multipliedBy(checked.size())));
              return buildsAsWritten
                  ? plan.surpriseWith(migration.texts())
                      .map(
                          error ->
                              "with the tsconfig files of project.patch, a build also gives "
                                  + error)
                  : Optional.empty();
            },
            failure ->
                Optional.of("not every patch could be confirmed: " + failure.gap().message()));
    List<Gap> gaps = remark.stream().map(words -> Gap.inPart(Gap.Kind.REMARK, words)).toList();
    results.replaceAll(
        (file, result) -> {
          List<Remedy> remedies = new ArrayList<>(result.repairs().remedies());
          workspace.sites().stream()
              .filter(site -> site.project().equals(file))
              .map(plan::remedyOf)
              .forEach(remedies::add);
          return file.equals(host)
              ? result
                  .with(gaps)
                  .with(new Repairs(plan.patches(migration.texts(), steps), remedies))
              : result.with(new Repairs(List.of(), remedies));
        });
  }

  /** Where Git ignores the project itself, as in a scratch folder, that says nothing of a file. */
  private static Predicate<Path> ignoredBeside(Path config) {
    Map<Path, Repository> repositories = new HashMap<>();
    Predicate<Path> isIgnored =
        file ->
            Git.topOf(file)
                .filter(
                    top ->
                        !repositories
                            .computeIfAbsent(top, Repository::new)
                            .has(Slashes.between(top, file)))
                .isPresent();
    return file -> isIgnored.test(file) && !isIgnored.test(config);
  }

  private static ProjectOrigin originOf(Job job) {
    return (ProjectOrigin) job.found().origin();
  }
}
