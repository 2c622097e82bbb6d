package typequake.analyzer.witness;

/** A consumer has no way to write what a witness needs. */
public final class Unwritable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Unwritable(String reason) {
    super(reason, null, false, false);
  }
}
