package typequake.runner.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import typequake.compare.project.Builds;
import typequake.compare.project.Migration;
import typequake.compare.project.ProjectComparison;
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
    Migration migration = new Migration(files, sides, first, second, engines, settings.timeout());
    return new Session<>() {
      @Override
      public Comparison run(Job job) throws IOException {
        ProjectOrigin project = (ProjectOrigin) job.found().origin();
        ProjectComparison work = new ProjectComparison(project.label(), job.found().name(), sides);
        Comparison result;
        boolean isLast;
        try {
          result = work.run(project.config(), first, second, migration);
        } finally {
          if (work.isReplaced()) {
            hasReplaced = true;
          }
          isLast = left.decrementAndGet() == 0;
        }
        // Some projects of a workspace may lack the package that --with names, but not all.
        boolean isInVain = isLast && !sides.substitutes().isEmpty() && !hasReplaced;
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
}
