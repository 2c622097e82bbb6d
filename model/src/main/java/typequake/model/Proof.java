package typequake.model;

/** What the compiler said of a finding's witness. Refuted candidates are only counted. */
public enum Proof implements Labelled {
  PROVEN,
  UNDECIDED
}
