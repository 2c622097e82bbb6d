package typequake.crawler;

/** No package can succeed any more: the registry is out of reach, or the cache is unwritable. */
public final class CrawlAborted extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CrawlAborted(String message) {
    super(message);
  }
}
