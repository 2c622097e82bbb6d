package typequake.runner;

/** Hears how far a run has come. Calls come from one thread at a time. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = step -> {};

  /** A run first crawls all its packages, and then analyses them. */
  enum Phase {
    CRAWLING,
    ANALYSING
  }

  /**
   * Where a run stands.
   *
   * @param shareDone a guess at how much of the phase's work that is, from 0 to 1
   * @param bytesFetched from the network, so far
   * @param latest the package that was just done; empty at the start of a phase
   */
  record Step(
      Phase phase, int done, int total, double shareDone, long bytesFetched, String latest) {}

  void reached(Step step);

  /** A line for the user, such as a choice that the run has made. */
  default void note(String message) {}

  /** Something went wrong that does not end the run. */
  default void warn(String message) {}
}
