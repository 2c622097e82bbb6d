package typequake.model;

/** What fails in a change, from the most real to the least. */
public enum Evidence implements Labelled {
  /** Code that people wrote. */
  TESTS,
  /** An import of the package, even with {@code skipLibCheck}. */
  IMPORTS,
  /** Declaration files, which {@code skipLibCheck} would hide. */
  DECLARATIONS,
  /** Only code that typequake wrote. */
  GENERATED;

  public boolean isAtLeast(Evidence other) {
    return compareTo(other) <= 0;
  }
}
