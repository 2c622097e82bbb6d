package typequake.model;

/** One of the two worlds of a comparison. */
public enum Side {
  BEFORE,
  AFTER;

  public Side other() {
    return pick(AFTER, BEFORE);
  }

  /** This side's one of two values. */
  public <T> T pick(T before, T after) {
    return this == BEFORE ? before : after;
  }
}
