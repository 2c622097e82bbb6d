package typequake.spark;

/** The job cannot work as it was asked for. The message is one line. */
final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1L;

  WrongCall(String message) {
    super(message);
  }
}
