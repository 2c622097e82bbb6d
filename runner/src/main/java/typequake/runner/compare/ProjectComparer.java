package typequake.runner.compare;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import typequake.compare.project.Builds;
import typequake.compare.project.ProjectSides;
import typequake.compare.project.Solution;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.disk.ProjectOrigin;
import typequake.model.Comparison;
import typequake.model.Gap;
import typequake.runner.RunSettings;
import typequake.runner.internal.Check.Batch;
import typequake.runner.internal.Check.Job;
import typequake.runner.internal.Check.Session;
import typequake.runner.internal.Compilers;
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
    return new Session<>() {
      private Map<Path, Comparison> results = Map.of();

      @Override
      public Comparison run(Job job) {
        // An edit for one project may break another, so patches wait for them all.
        if (results.isEmpty()) {
          WorkspaceComparison workspace = new WorkspaceComparison(first, second, sides);
          for (Path file : files) {
            Job each = requireNonNull(projects.get(file));
            if (workspace.add(file, originOf(each).label(), each.found().name())) {
              hasReplaced = true;
            }
          }
          results = workspace.finish(settings.timeout());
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

  private static ProjectOrigin originOf(Job job) {
    return (ProjectOrigin) job.found().origin();
  }
}
