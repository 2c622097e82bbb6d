package typequake.runner.internal;

import java.util.List;

/** Divides the jobs that no stored result has settled. */
public interface Planner<R> {
  List<Check.Batch<R>> batches(List<Check.Job> jobs);
}
