package typequake.model;

/** What fails in a change, from the most real to the least. */
public enum Evidence implements Labelled {
  /** Code that people wrote. */
  TESTS,
  /** The package's README, or an {@code @example}. */
  EXAMPLES,
  /** An import of the package, even with {@code skipLibCheck}. */
  IMPORTS,
  /** Declaration files, which {@code skipLibCheck} would hide. */
  DECLARATIONS,
  /** Only code that typequake wrote. */
  GENERATED;

  /** Whether people wrote the code, so that each of its statements counts. */
  public boolean isWritten() {
    return isAtLeast(EXAMPLES);
  }

  public boolean isAtLeast(Evidence other) {
    return compareTo(other) <= 0;
  }
}
