package typequake.model;

/** How far a package could be checked, from the most to the least. */
public enum Status implements Labelled {
  ANALYSED,
  INCOMPLETE,
  NO_TYPES,
  TIMEOUT,
  FAILED;

  /** Whether rules ran on it, if only in part. */
  public boolean isChecked() {
    return this == ANALYSED || this == INCOMPLETE;
  }
}
