package typequake.runner.internal;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Crawled;
import typequake.crawler.disk.ProjectOrigin;
import typequake.model.Analysis;
import typequake.model.Gap;
import typequake.model.RunFailure;
import typequake.model.closure.Hashes;
import typequake.results.store.RunWriter;

/**
 * Takes packages through a {@link Check}, so that each gets its row whatever goes wrong.
 *
 * @param projects null if the run takes none. A project's rows are never reused
 */
public record CheckRun<R>(Check<R> check, @Nullable Planner<R> projects, RunWriter run) {
  /** A result, with the key under which it stands for later runs; null if it does not. */
  private record Keyed<R>(R result, @Nullable String key) {}

  /**
   * The work for one batch.
   *
   * @param work runs on a worker, and gives the step that stores its results
   */
  record Task(long effort, Supplier<Runnable> work) {}

  /** Stores what needs no worker, and gives the rest. Packages with one key are checked once. */
  List<Task> plan(List<Subject> subjects, Supplier<NewAnswers> answers, AnalysisProgress progress) {
    Map<String, Check.Job> jobs = new LinkedHashMap<>();
    for (Subject subject : subjects) {
      if (subject.crawled() instanceof Crawled.Failed failed) {
        check.store(subject, check.stoppedBy(Gap.of(Gap.Kind.UNREADABLE, failed.reason())), null);
      } else if (subject.crawled() instanceof Crawled.Found found) {
        String key = isProject(found) ? null : check.key(found);
        if (key == null || !(reuse(subject, key) || reuse(subject, withinLimits(key)))) {
          jobs.computeIfAbsent(
                  key == null ? subject.info().key() : key,
                  unused -> new Check.Job(found, key, new ArrayList<>(), answers.get()))
              .subjects()
              .add(subject);
        }
      }
    }
    progress.begin(subjectsOf(jobs.values()));
    List<Task> tasks = new ArrayList<>();
    for (Check.Batch<R> batch : batches(jobs.values())) {
      if (batch.isFirst()) {
        perform(batch, progress).run();
      } else {
        tasks.add(
            new Task(Subject.effort(subjectsOf(batch.jobs())), () -> perform(batch, progress)));
      }
    }
    return tasks;
  }

  private static List<Subject> subjectsOf(Collection<Check.Job> jobs) {
    return jobs.stream().flatMap(job -> job.subjects().stream()).toList();
  }

  private boolean reuse(Subject subject, String key) {
    return run.reuse(subject.info(), key).isPresent();
  }

  private List<Check.Batch<R>> batches(Collection<Check.Job> jobs) {
    List<Check.Job> ofProjects = jobs.stream().filter(job -> isProject(job.found())).toList();
    List<Check.Batch<R>> batches = new ArrayList<>();
    if (projects != null) {
      batches.addAll(projects.batches(ofProjects));
    } else if (!ofProjects.isEmpty()) {
      throw RunFailure.unusable("this kind of run takes no project");
    }
    batches.addAll(check.batches(jobs.stream().filter(job -> !isProject(job.found())).toList()));
    return batches;
  }

  private static boolean isProject(Crawled.Found found) {
    return found.origin() instanceof ProjectOrigin;
  }

  private Runnable perform(Check.Batch<R> batch, AnalysisProgress progress) {
    List<Runnable> steps = new ArrayList<>();
    try (Check.Session<R> session = batch.opening().get()) {
      for (Check.Job job : batch.jobs()) {
        Keyed<R> outcome = attempt(job, session);
        Compilers.checkNotInterrupted();
        steps.add(() -> store(job, outcome));
        progress.finished(job.subjects());
      }
    }
    return () -> steps.forEach(Runnable::run);
  }

  private Keyed<R> attempt(Check.Job job, Check.Session<R> session) {
    String key = job.key();
    String successor = job.found().successor();
    if (successor != null) {
      return new Keyed<>(
          check.stoppedBy(
              Gap.of(Gap.Kind.NO_TYPES, "it is a stub: " + successor + " has its own types")),
          key);
    }
    String limited = key == null ? null : withinLimits(key);
    return FailureToGap.guarded(
        check.compilerTask(),
        () -> {
          R result = check.edit(session.run(job), analysis -> withCrawlGaps(analysis, job.found()));
          return new Keyed<>(result, check.dependsOnLimits(result) ? limited : key);
        },
        failure ->
            new Keyed<>(check.stoppedBy(failure.gap()), failure.wouldRepeat() ? limited : null));
  }

  private void store(Check.Job job, Keyed<R> outcome) {
    run.addAnswers(job.answers().given());
    for (Subject subject : job.subjects()) {
      try {
        check.store(subject, outcome.result(), outcome.key());
      } catch (UncheckedIOException e) {
        // The store reads the files behind a result, and one has changed since the check.
        check.store(subject, check.stoppedBy(FailureToGap.unreadable(e)), null);
      }
    }
  }

  /** A check sees only that an import does not resolve. The crawler knows why. */
  private static Analysis withCrawlGaps(Analysis analysis, Crawled.Found found) {
    return analysis.status().isChecked() && !isProject(found)
        ? analysis.with(found.gaps().stream().map(gap -> Gap.inPart(Gap.Kind.REMARK, gap)).toList())
        : analysis;
  }

  private String withinLimits(String key) {
    return Hashes.of(List.of(key, check.limits()));
  }
}
