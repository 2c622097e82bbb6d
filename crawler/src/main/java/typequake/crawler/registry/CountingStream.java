package typequake.crawler.registry;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.input.ProxyInputStream;
import typequake.model.Limits;

/** Adds the bytes of an answer to a total, and ends an answer that is too large or too slow. */
final class CountingStream extends ProxyInputStream {
  private final AtomicLong total;
  private final Duration time;
  private final long start = System.nanoTime();
  private long limit = Limits.CHECKOUT.unpackedBytes();
  private long count;

  CountingStream(InputStream source, AtomicLong total, Duration time) {
    super(source);
    this.total = total;
    this.time = time;
  }

  CountingStream limitedTo(long bytes) {
    limit = bytes;
    return this;
  }

  @Override
  protected void afterRead(int read) throws IOException {
    if (read > 0) {
      total.addAndGet(read);
      count += read;
    }
    if (count > limit) {
      throw new Limits.Exceeded("the answer is larger than the limit of " + (limit >> 20) + " MiB");
    }
    if (System.nanoTime() - start > time.toNanos()) {
      throw new Limits.Exceeded("the download did not finish within " + time.toSeconds() + " s");
    }
  }

  /** The response closes the source, which may still be read after a parser has closed this. */
  @Override
  public void close() {}
}
