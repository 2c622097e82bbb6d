package typequake.runner.compare;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.witness.Batch;
import typequake.compare.SupportCheck;
import typequake.compare.UserSetup;
import typequake.crawler.Crawled;
import typequake.model.Analysis;
import typequake.model.Gap;
import typequake.model.SupportCell;
import typequake.results.store.RunWriter;
import typequake.runner.RunSettings;
import typequake.runner.ScanOptions;
import typequake.runner.internal.Check;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Subject;

/** Makes the support table of each package. */
record SupportChecker(
    List<SupportCheck.Row> rows,
    List<UserSetup> settings,
    RequiredCells required,
    ScanOptions options,
    Compilers engines,
    RunWriter writer,
    RunSettings run)
    implements Check<SupportCheck.Outcome> {
  @Override
  public List<Batch<SupportCheck.Outcome>> batches(List<Job> jobs) {
    Session<SupportCheck.Outcome> session =
        job ->
            new SupportCheck(
                    rows,
                    settings,
                    options.of(job.found().settings()),
                    PackageComparer.supplied(job.found(), run),
                    job.answers())
                .run(job.found().closure(), engines, run.timeout());
    return jobs.stream().map(job -> new Batch<>(List.of(job), () -> session, false)).toList();
  }

  @Override
  public SupportCheck.Outcome edit(SupportCheck.Outcome result, UnaryOperator<Analysis> edit) {
    return new SupportCheck.Outcome(edit.apply(result.analysis()), result.cells());
  }

  @Override
  public void store(Subject subject, SupportCheck.Outcome result, @Nullable String key) {
    Analysis analysis = result.analysis();
    Predicate<SupportCell> isRequired = cell -> false;
    if (subject.crawled() instanceof Crawled.Found found) {
      isRequired = required.of(found);
      if (analysis.status().isChecked()) {
        analysis = analysis.with(required.gap(found, result.cells()).stream().toList());
      }
    }
    writer.comparison().add(subject.info(), analysis, result.cells(), isRequired);
  }

  @Override
  public SupportCheck.Outcome stoppedBy(Gap gap) {
    return SupportCheck.unchecked(Analysis.stoppedBy(List.of(gap)), rows, settings);
  }
}
