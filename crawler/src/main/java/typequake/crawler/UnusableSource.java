package typequake.crawler;

/** What the user named cannot be read at all, so no run starts. The message is one line. */
public final class UnusableSource extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnusableSource(String message) {
    super(message);
  }
}
