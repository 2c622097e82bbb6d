package typequake.results.store;

/** Which stored results a run may take instead of analysing again. */
public enum Reuse {
  /** None of an earlier run. */
  NOTHING,
  /** All but time-outs, failed packages and rules that did not finish. */
  CHECKED,
  /** Also time-outs and failed packages. A rule that crashed always runs again. */
  EVERYTHING
}
