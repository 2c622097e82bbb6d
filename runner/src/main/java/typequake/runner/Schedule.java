package typequake.runner;

import static java.util.stream.Collectors.toSet;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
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
import typequake.results.Gap;
import typequake.results.RuleInfo;
import typequake.results.store.RunWriter;
import typequake.runner.internal.Pipeline;

/** Gives each package of a scan its row: from the store if it can, and otherwise from a worker. */
final class Schedule implements Pipeline.Planner {
  private final PackageScanner scanner;
  private final List<Rule> rules;
  private final String limits;

  Schedule(PackageScanner scanner, List<Rule> rules, Duration timeout) {
    this.scanner = scanner;
    this.rules = rules;
    this.limits =
        Hashes.of(
            Stream.concat(
                    Stream.of(timeout.toString(), Supervisor.memoryLimit()),
                    rules.stream().map(rule -> rule.info().id() + " " + rule.info().version()))
                .toList());
  }

  /** One task for each closure, for all the packages that have it. */
  @Override
  public List<Pipeline.Task> plan(List<Subject> subjects, RunWriter run) {
    Map<String, Pipeline.Task> tasks = new LinkedHashMap<>();
    for (Subject subject : subjects) {
      if (subject.crawled() instanceof Crawled.Failed failed) {
        run.add(subject.info(), null, Analysis.stoppedBy(Gap.Kind.UNREADABLE, failed.reason()));
      } else if (subject.crawled() instanceof Crawled.Found found) {
        String key = scanner.key(found);
        if (run.reuse(subject.info(), key).isEmpty()
            && run.reuse(subject.info(), keyWithinLimits(key)).isEmpty()) {
          tasks.computeIfAbsent(key, unused -> task(key, found, run)).subjects().add(subject);
        }
      }
    }
    return List.copyOf(tasks.values());
  }

  private Pipeline.Task task(String key, Crawled.Found found, RunWriter run) {
    Set<String> missing = run.missingRules(key).stream().map(RuleInfo::id).collect(toSet());
    List<Rule> wanted = rules.stream().filter(rule -> missing.contains(rule.info().id())).toList();
    List<Subject> subjects = new ArrayList<>();
    return new Pipeline.Task(
        subjects,
        () -> {
          PackageScanner.Outcome outcome = scanner.scan(found, wanted);
          return () -> store(subjects, key, outcome, run);
        });
  }

  private void store(
      List<Subject> subjects, String key, PackageScanner.Outcome outcome, RunWriter run) {
    String lasting =
        switch (outcome.validity()) {
          case ALWAYS -> key;
          case WITHIN_LIMITS -> keyWithinLimits(key);
          case THIS_RUN -> null;
        };
    try {
      subjects.forEach(subject -> run.add(subject.info(), lasting, outcome.analysis()));
    } catch (UncheckedIOException e) {
      // The store reads the files behind a finding, and one has changed since the analysis.
      store(subjects, key, PackageScanner.Outcome.unreadable(e), run);
    }
  }

  private String keyWithinLimits(String key) {
    return Hashes.of(List.of(key, limits));
  }
}
