package typequake.runner.internal;

import java.util.List;
import typequake.runner.Progress;

/** Counts the packages of a run that are done, for any thread. */
final class AnalysisProgress {
  private final Progress progress;
  private final int total;
  private int done;
  private long effort;
  private long effortDone;

  AnalysisProgress(Progress progress, List<Subject> subjects) {
    this.progress = progress;
    total = subjects.size();
    tell("");
  }

  /** Takes the packages that need work. All others are done. */
  synchronized void begin(List<Subject> left) {
    done = total - left.size();
    effort = Subject.effort(left);
    tell("");
  }

  synchronized void finished(List<Subject> subjects) {
    done += subjects.size();
    effortDone += Subject.effort(subjects);
    tell(subjects.get(0).info().name());
  }

  private void tell(String latest) {
    double share = (double) effortDone / Math.max(effort, 1);
    progress.reached(new Progress.Step(Progress.Phase.ANALYSING, done, total, share, 0, latest));
  }
}
