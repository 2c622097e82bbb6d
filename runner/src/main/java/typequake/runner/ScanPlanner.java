package typequake.runner;

import static java.util.stream.Collectors.toSet;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.rules.Rule;
import typequake.compiler.Supervisor;
import typequake.crawler.Crawled;
import typequake.model.Analysis;
import typequake.model.Gap;
import typequake.model.RuleInfo;
import typequake.model.closure.Hashes;
import typequake.results.store.RunWriter;
import typequake.runner.internal.Pipeline;
import typequake.runner.internal.Subject;

/** Gives each package of a scan its row: from the store if it can, and otherwise from a worker. */
final class ScanPlanner implements Pipeline.Planner {
  /** Each package of a company keeps a checker in memory until all are done. */
  private static final int LARGEST_COMPANY = 24;

  /** With fewer, some workers would idle at the end. */
  private static final int TASKS_OF_A_WORKER = 4;

  private record Job(String key, Crawled.Found found, List<Rule> wanted, List<Subject> subjects) {}

  private final PackageScanner scanner;
  private final List<Rule> rules;
  private final String limits;

  private final int jobs;

  ScanPlanner(PackageScanner scanner, List<Rule> rules, Duration timeout, int jobs) {
    this.jobs = jobs;
    this.scanner = scanner;
    this.rules = rules;
    this.limits =
        Hashes.of(
            Stream.concat(
                    Stream.of(timeout.toString(), Supervisor.memoryLimit()),
                    rules.stream().map(rule -> rule.info().id() + " " + rule.info().version()))
                .toList());
  }

  /** Each closure is analysed once, for all the packages that have it. */
  @Override
  public List<Pipeline.Task> plan(List<Subject> subjects, RunWriter run) {
    if (scanner.withFacts) {
      run.expectFacts();
    }
    Map<String, Job> byKey = new LinkedHashMap<>();
    for (Subject subject : subjects) {
      if (subject.crawled() instanceof Crawled.Failed failed) {
        run.add(subject.info(), null, Analysis.stoppedBy(Gap.Kind.UNREADABLE, failed.reason()));
      } else if (subject.crawled() instanceof Crawled.Found found) {
        String key = scanner.key(found);
        if (run.reuse(subject.info(), key).isEmpty()
            && run.reuse(subject.info(), keyWithinLimits(key)).isEmpty()) {
          byKey
              .computeIfAbsent(
                  key, unused -> new Job(key, found, wanted(key, run), new ArrayList<>()))
              .subjects()
              .add(subject);
        }
      }
    }
    return inCompanies(byKey.values()).stream().map(company -> task(company, run)).toList();
  }

  private List<Rule> wanted(String key, RunWriter run) {
    Set<String> missing = run.missingRules(key).stream().map(RuleInfo::id).collect(toSet());
    return rules.stream().filter(rule -> missing.contains(rule.info().id())).toList();
  }

  private List<List<Job>> inCompanies(Collection<Job> all) {
    int size = Math.min(LARGEST_COMPANY, all.size() / (jobs * TASKS_OF_A_WORKER));
    List<List<Job>> companies = new ArrayList<>();
    Map<List<Object>, List<Job>> filling = new HashMap<>();
    for (Job job : all) {
      List<Object> kind =
          List.of(job.wanted(), scanner.companyOf(job.found()).orElse(List.of(job.key())));
      List<Job> company = filling.get(kind);
      if (company == null || company.size() >= size) {
        company = new ArrayList<>();
        companies.add(company);
        filling.put(kind, company);
      }
      company.add(job);
    }
    return companies;
  }

  private Pipeline.Task task(List<Job> company, RunWriter run) {
    return new Pipeline.Task(
        company.stream().flatMap(job -> job.subjects().stream()).toList(),
        () -> {
          List<PackageScanner.Outcome> outcomes =
              scanner.scan(company.stream().map(Job::found).toList(), company.get(0).wanted());
          return () -> {
            for (int at = 0; at < company.size(); at++) {
              store(company.get(at).subjects(), company.get(at).key(), outcomes.get(at), run);
            }
          };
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
