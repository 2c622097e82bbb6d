package typequake.runner;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import typequake.compare.project.Builds;
import typequake.compare.project.ProjectScan;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.Crawler;
import typequake.crawler.disk.ProjectOrigin;
import typequake.crawler.files.Documents;
import typequake.model.Analysis;
import typequake.model.RuleInfo;
import typequake.runner.internal.Check.Batch;
import typequake.runner.internal.Check.Job;
import typequake.runner.internal.Check.Session;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Planner;

/**
 * Scans users' projects. Only the compiler knows a project's files, so no result is reused.
 *
 * @param packages scans the dependencies that a project uses
 */
record ProjectScanner(
    PackageScanner packages,
    List<RuleInfo> rules,
    Map<String, String> set,
    Crawler crawler,
    Compilers compilers,
    RunSettings settings)
    implements Planner<Analysis> {
  @Override
  public List<Batch<Analysis>> batches(List<Job> jobs) {
    return Batch.ofProjects(jobs, files -> open());
  }

  private Session<Analysis> open() {
    ObjectNode options = Documents.JSON.createObjectNode();
    set.forEach((name, text) -> options.set(name, ScanOptions.value(name, text.strip())));
    Map<Path, Analysis> dependencies = new HashMap<>();
    ExternalCompiler pinned = settings.openPinned();
    Builds builds = Builds.forScan(pinned, options, compilers, settings.timeout());
    return new Session<>() {
      @Override
      public Analysis run(Job job) throws IOException {
        Function<Path, Analysis> scanning =
            folder -> packages.scan(crawler.typesAt(folder), job.answers());
        Path config = ((ProjectOrigin) job.found().origin()).config();
        return new ProjectScan(job.found().name(), rules)
            .run(config, builds, folder -> dependencies.computeIfAbsent(folder, scanning));
      }

      @Override
      public void close() {
        try (pinned) {
          builds.close();
        }
      }
    };
  }
}
