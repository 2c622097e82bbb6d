package typequake.crawler.registry;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import typequake.model.Limits;

/** Adds the bytes of an answer to a total, and ends an answer that is too large or too slow. */
final class CountingStream extends InputStream {
  private final InputStream source;
  private final AtomicLong total;
  private final Duration time;
  private final long start = System.nanoTime();
  private long limit = Limits.CHECKOUT.unpackedBytes();
  private long count;

  CountingStream(InputStream source, AtomicLong total, Duration time) {
    this.source = source;
    this.total = total;
    this.time = time;
  }

  CountingStream limitedTo(long bytes) {
    limit = bytes;
    return this;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = source.read(buffer, offset, length);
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
    return read;
  }
}
