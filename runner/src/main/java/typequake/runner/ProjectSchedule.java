package typequake.runner;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import typequake.analyzer.internal.project.ProjectScan;
import typequake.analyzer.rules.Rule;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.disk.ProjectOrigin;
import typequake.crawler.files.Documents;
import typequake.results.Analysis;
import typequake.results.Gap;
import typequake.results.store.RunWriter;
import typequake.runner.internal.Mishaps;
import typequake.runner.internal.Pipeline;

/** Gives each project of a scan its row, and leaves the packages to another planner. */
record ProjectSchedule(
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
    List<Subject> others = new ArrayList<>();
    for (Subject subject : subjects) {
      if (subject.crawled() instanceof Crawled.Found found
          && found.origin() instanceof ProjectOrigin project) {
        tasks.add(
            new Pipeline.Task(
                List.of(subject),
                () -> {
                  Analysis analysis =
                      Mishaps.guarded(() -> scan(project), gap -> Analysis.stoppedBy(List.of(gap)));
                  return () -> run.add(subject.info(), null, analysis);
                }));
      } else {
        others.add(subject);
      }
    }
    tasks.addAll(packages.plan(others, run));
    return tasks;
  }

  private Analysis scan(ProjectOrigin project) throws IOException {
    ObjectNode options = Documents.JSON.createObjectNode();
    set.forEach((name, text) -> options.set(name, ScanOptions.value(name, text.strip())));
    try (ExternalCompiler pinned = settings.openPinned()) {
      return new ProjectScan(project.content().name(), rules.stream().map(Rule::info).toList())
          .run(
              project.config(),
              options,
              pinned,
              compilers,
              settings.timeout(),
              this::scanDependency);
    }
  }

  private Analysis scanDependency(Path folder) {
    Crawled crawled = crawler.crawl(Request.of(crawler.installedAt(folder)));
    return crawled instanceof Crawled.Found found
        ? scanner.scan(List.of(found), rules).get(0).analysis()
        : Analysis.stoppedBy(Gap.Kind.UNREADABLE, ((Crawled.Failed) crawled).reason());
  }
}
