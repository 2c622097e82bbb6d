package typequake.results;

/** How far a package could be checked. */
public enum Status implements Labelled {
  ANALYSED,
  INCOMPLETE,
  NO_TYPES,
  TIMEOUT,
  FAILED
}
