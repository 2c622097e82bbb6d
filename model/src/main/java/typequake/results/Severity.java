package typequake.results;

import typequake.model.Labelled;

/** How much a finding matters, gravest first. */
public enum Severity implements Labelled {
  ERROR,
  WARNING,
  NOTE;

  public boolean isAtLeast(Severity other) {
    return compareTo(other) <= 0;
  }
}
