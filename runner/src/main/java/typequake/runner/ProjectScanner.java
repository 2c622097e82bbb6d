package typequake.runner;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.analyzer.rules.Rule;
import typequake.compare.project.Builds;
import typequake.compare.project.ProjectScan;
import typequake.compare.project.Solution;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.disk.ProjectOrigin;
import typequake.crawler.files.Documents;
import typequake.model.Analysis;
import typequake.runner.internal.Check.Batch;
import typequake.runner.internal.Check.Job;
import typequake.runner.internal.Check.Session;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Planner;

/** Scans users' projects. Only the compiler knows a project's files, so no result is reused. */
record ProjectScanner(
    List<Rule> rules, Map<String, String> set, Compilers compilers, RunSettings settings)
    implements Planner<Analysis> {
  @Override
  public List<Batch<Analysis>> batches(List<Job> jobs) {
    return Batch.ofProjects(jobs, this::open);
  }

  private Session<Analysis> open(List<Path> files) {
    ObjectNode options = Documents.JSON.createObjectNode();
    set.forEach((name, text) -> options.set(name, ScanOptions.value(name, text.strip())));
    Set<Object> told = new HashSet<>();
    ExternalCompiler pinned = settings.openPinned();
    Builds builds =
        Builds.forScan(new Solution(files, compilers, () -> pinned, settings.timeout()), options);
    return new Session<>() {
      @Override
      public Analysis run(Job job) throws IOException {
        Path config = ((ProjectOrigin) job.found().origin()).config();
        return ProjectScan.run(job.found().name(), config, rules, builds, told);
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
