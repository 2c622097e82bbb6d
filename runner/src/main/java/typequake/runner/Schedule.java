package typequake.runner;

import static java.util.stream.Collectors.toSet;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.rules.Rule;
import typequake.compiler.Supervisor;
import typequake.crawler.Crawled;
import typequake.crawler.closure.Hashes;
import typequake.results.Analysis;
import typequake.results.RuleInfo;
import typequake.results.Status;
import typequake.results.store.RunWriter;

/** Gives each package its row: from the store if it can, and otherwise from a worker. */
final class Schedule {
  private final PackageScanner scanner;
  private final List<Rule> rules;
  private final String limits;
  private final RunWriter run;
  private int done;
  private long effortDone;

  /** One closure to analyse, for all the packages that have it. */
  private record Task(String key, Crawled.Found found, List<Rule> rules, List<Subject> subjects) {
    long effort() {
      return subjects.get(0).effort();
    }
  }

  Schedule(PackageScanner scanner, List<Rule> rules, Duration timeout, RunWriter run) {
    this.scanner = scanner;
    this.rules = rules;
    this.limits =
        Hashes.of(
            Stream.concat(
                    Stream.of(timeout.toString(), Supervisor.memoryLimit()),
                    rules.stream().map(rule -> rule.info().id() + " " + rule.info().version()))
                .toList());
    this.run = run;
  }

  /** Only the caller's thread writes, since DuckDB ties an appender to one. */
  void scan(List<Subject> subjects, int jobs, Progress progress) {
    List<Task> tasks = plan(subjects);
    double effort = (double) tasks.stream().mapToLong(Task::effort).sum();
    int total = subjects.size();
    progress.reached(new Progress.Step(Progress.Phase.ANALYSING, done, total, 0, 0, ""));
    Workers.forEach(
        tasks,
        jobs,
        task -> scanner.scan(task.found(), task.rules()),
        (task, outcome) -> {
          store(task, outcome);
          done += task.subjects().size();
          effortDone += task.effort();
          progress.reached(
              new Progress.Step(
                  Progress.Phase.ANALYSING,
                  done,
                  total,
                  effortDone / effort,
                  0,
                  task.found().name()));
        });
  }

  /** Stores what needs no compiler. The rest comes largest first, so that none runs alone last. */
  private List<Task> plan(List<Subject> subjects) {
    Map<String, Task> tasks = new LinkedHashMap<>();
    for (Subject subject : subjects) {
      if (subject.crawled() instanceof Crawled.Failed failed) {
        run.add(subject.info(), null, Analysis.unchecked(Status.FAILED, failed.reason()));
      } else if (subject.crawled() instanceof Crawled.Found found) {
        String key = scanner.key(found);
        if (run.reuse(subject.info(), key).isEmpty()
            && run.reuse(subject.info(), keyWithinLimits(key)).isEmpty()) {
          tasks
              .computeIfAbsent(key, k -> new Task(key, found, missingRules(key), new ArrayList<>()))
              .subjects()
              .add(subject);
          continue;
        }
      }
      done++;
    }
    return tasks.values().stream()
        .sorted(Comparator.comparingLong(Task::effort).reversed())
        .toList();
  }

  private void store(Task task, PackageScanner.Outcome outcome) {
    String key =
        switch (outcome.validity()) {
          case ALWAYS -> task.key();
          case WITHIN_LIMITS -> keyWithinLimits(task.key());
          case THIS_RUN -> null;
        };
    try {
      task.subjects().forEach(subject -> run.add(subject.info(), key, outcome.analysis()));
    } catch (UncheckedIOException e) {
      // The store reads the files behind a finding, and one has changed since the analysis.
      store(task, PackageScanner.Outcome.unreadable(e));
    }
  }

  private String keyWithinLimits(String key) {
    return Hashes.of(List.of(key, limits));
  }

  private List<Rule> missingRules(String key) {
    Set<String> missing = run.missingRules(key).stream().map(RuleInfo::id).collect(toSet());
    return rules.stream().filter(rule -> missing.contains(rule.info().id())).toList();
  }
}
