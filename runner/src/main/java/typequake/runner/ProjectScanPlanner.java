package typequake.runner;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typequake.analyzer.rules.Rule;
import typequake.compare.project.Builds;
import typequake.compare.project.ProjectScan;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.files.Documents;
import typequake.model.Analysis;
import typequake.model.Gap;
import typequake.results.store.RunWriter;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.FailureToGap;
import typequake.runner.internal.Pipeline;
import typequake.runner.internal.Subject;

/** Gives each project of a scan its row, and leaves the packages to another planner. */
record ProjectScanPlanner(
    Pipeline.Planner packages,
    PackageScanner scanner,
    List<Rule> rules,
    Map<String, String> set,
    Crawler crawler,
    Compilers compilers,
    RunSettings settings)
    implements Pipeline.Planner {

  @Override
  public List<Pipeline.Task> plan(List<Subject> subjects, RunWriter run) {
    List<Pipeline.Task> tasks = new ArrayList<>();
    Subject.projectsIn(subjects)
        .forEach(group -> tasks.add(new Pipeline.Task(group, () -> scan(group, run))));
    tasks.addAll(
        packages.plan(subjects.stream().filter(each -> each.project().isEmpty()).toList(), run));
    return tasks;
  }

  /** Gives the step that stores them. */
  private Runnable scan(List<Subject> group, RunWriter run) {
    ObjectNode options = Documents.JSON.createObjectNode();
    set.forEach((name, text) -> options.set(name, ScanOptions.value(name, text.strip())));
    Map<Path, Analysis> dependencies = new HashMap<>();
    List<Runnable> steps = new ArrayList<>();
    try (ExternalCompiler pinned = settings.openPinned();
        Builds builds = Builds.forScan(pinned, options, compilers, settings.timeout())) {
      for (Subject subject : group) {
        Analysis analysis =
            FailureToGap.guarded(
                () ->
                    new ProjectScan(subject.info().name(), rules.stream().map(Rule::info).toList())
                        .run(
                            subject.project().orElseThrow().config(),
                            builds,
                            compilers,
                            settings.timeout(),
                            folder -> dependencies.computeIfAbsent(folder, this::scanDependency)),
                gap -> Analysis.stoppedBy(List.of(gap)));
        Compilers.checkNotInterrupted();
        steps.add(() -> run.add(subject.info(), null, analysis));
      }
    } catch (IOException e) {
      throw RunFailure.unfinished("the pinned compiler cannot be used: " + e.getMessage());
    }
    return () -> steps.forEach(Runnable::run);
  }

  private Analysis scanDependency(Path folder) {
    Crawled crawled = crawler.crawl(Request.of(crawler.installedAt(folder)));
    return crawled instanceof Crawled.Found found
        ? scanner.scan(List.of(found), rules).get(0).analysis()
        : Analysis.stoppedBy(Gap.Kind.UNREADABLE, ((Crawled.Failed) crawled).reason());
  }
}
