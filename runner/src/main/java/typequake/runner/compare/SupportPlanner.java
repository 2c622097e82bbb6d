package typequake.runner.compare;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import typequake.compare.SupportCheck;
import typequake.compare.UserSetup;
import typequake.crawler.Crawled;
import typequake.model.Analysis;
import typequake.model.Gap;
import typequake.model.SupportCell;
import typequake.results.store.RunWriter;
import typequake.results.store.StoredAnswers;
import typequake.runner.RunSettings;
import typequake.runner.ScanOptions;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.FailureToGap;
import typequake.runner.internal.NewAnswers;
import typequake.runner.internal.Pipeline;
import typequake.runner.internal.Subject;

/** Makes the support table of each package. */
record SupportPlanner(
    List<SupportCheck.Row> rows,
    List<UserSetup> settings,
    RequiredCells promises,
    ScanOptions options,
    Compilers engines,
    StoredAnswers stored,
    RunSettings run)
    implements Pipeline.Planner {

  @Override
  public List<Pipeline.Task> plan(List<Subject> subjects, RunWriter writer) {
    return subjects.stream()
        .map(subject -> new Pipeline.Task(List.of(subject), () -> check(subject, writer)))
        .toList();
  }

  @Override
  public void close() {
    stored.close();
  }

  private Runnable check(Subject subject, RunWriter writer) {
    NewAnswers memory = new NewAnswers(stored, Map.of());
    if (!(subject.crawled() instanceof Crawled.Found found)) {
      SupportCheck.Outcome lost =
          stoppedBy(Gap.of(Gap.Kind.UNREADABLE, ((Crawled.Failed) subject.crawled()).reason()));
      return () ->
          writer
              .comparison()
              .add(subject.info(), lost.analysis(), lost.cells(), cell -> false, Map.of());
    }
    SupportCheck.Outcome outcome =
        Pipeline.stub(found)
            .map(this::stoppedBy)
            .orElseGet(
                () ->
                    FailureToGap.guarded(
                        () ->
                            new SupportCheck(
                                    rows,
                                    settings,
                                    options.of(found.settings()),
                                    PackageComparer.supplied(found, run),
                                    memory)
                                .run(found.closure(), engines, run.timeout()),
                        this::stoppedBy));
    Compilers.checkNotInterrupted();
    Analysis analysis =
        Pipeline.withGaps(outcome.analysis(), found.gaps())
            .with(
                promises
                    .gap(found, outcome.cells())
                    .filter(gap -> outcome.analysis().status().isChecked())
                    .stream()
                    .toList());
    Predicate<SupportCell> isPromised = promises.of(found);
    return () ->
        writer
            .comparison()
            .add(subject.info(), analysis, outcome.cells(), isPromised, memory.given());
  }

  private SupportCheck.Outcome stoppedBy(Gap gap) {
    return SupportCheck.unchecked(Analysis.stoppedBy(List.of(gap)), rows, settings);
  }
}
