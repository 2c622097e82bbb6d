package typequake.runner.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Crawled;
import typequake.crawler.disk.ProjectOrigin;
import typequake.model.Analysis;
import typequake.model.Gap;

/**
 * What one kind of run does with a package. The {@link Pipeline} does the rest: failed crawls,
 * stubs, reuse, failures, the crawler's gaps, workers and progress. Only sessions run on workers.
 *
 * @param <R> the result for one package
 */
public interface Check<R> extends Planner<R> {
  /**
   * The work for the packages that have one key.
   *
   * @param answers those of earlier runs; new ones are stored, even if the job fails
   */
  record Job(
      Crawled.Found found, @Nullable String key, List<Subject> subjects, NewAnswers answers) {}

  /** Holds what the jobs of a batch share. What {@code run} throws becomes that job's gap. */
  interface Session<R> extends AutoCloseable {
    R run(Job job) throws IOException;

    @Override
    default void close() {}
  }

  /**
   * Jobs that run one after another on one worker.
   *
   * @param isFirst whether other batches need its results, and so start after it is stored
   */
  record Batch<R>(List<Job> jobs, Supplier<Session<R>> opening, boolean isFirst) {
    /** The jobs of projects, in a batch for each workspace. A session gets their tsconfig files. */
    public static <R> List<Batch<R>> ofProjects(
        List<Job> jobs, Function<List<Path>, Session<R>> opening) {
      Function<Job, ProjectOrigin> origin = job -> (ProjectOrigin) job.found().origin();
      return ProjectOrigin.related(jobs, origin).stream()
          .map(
              group ->
                  new Batch<R>(
                      group,
                      () ->
                          opening.apply(ProjectOrigin.inOrder(group.stream().map(origin).toList())),
                      false))
          .toList();
    }
  }

  /** The result for a package that this gap keeps from being checked. */
  R stoppedBy(Gap gap);

  /** The result with its analysis edited. */
  R edit(R result, UnaryOperator<Analysis> edit);

  /** Writes the package's rows. With a key, later runs may link to them. */
  void store(Subject subject, R result, @Nullable String key);

  /** A hash of all that the stored rows depend on; null if no run may link to them. */
  default @Nullable String key(Crawled.Found found) {
    return null;
  }

  /** Whether other {@link #limits} may give a better result. */
  default boolean dependsOnLimits(R result) {
    return false;
  }

  /** A hash of the limits of this run. A time-out or a crash stands only while they are equal. */
  default String limits() {
    return "";
  }

  /** Opens the message of a failure of the pinned compiler. */
  default String compilerTask() {
    return "while looking for its exports, ";
  }
}
