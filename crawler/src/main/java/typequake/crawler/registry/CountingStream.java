package typequake.crawler.registry;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;
import typequake.crawler.files.Limits;

/** Adds the bytes that pass to a total, and refuses an answer that never ends. */
final class CountingStream extends InputStream {
  private final InputStream source;
  private final AtomicLong total;
  private final long limit;
  private long count;

  CountingStream(InputStream source, AtomicLong total) {
    this(source, total, Limits.CHECKOUT.unpackedBytes());
  }

  private CountingStream(InputStream source, AtomicLong total, long limit) {
    this.source = source;
    this.total = total;
    this.limit = limit;
  }

  static InputStream limited(InputStream source, long limit) {
    return new CountingStream(source, new AtomicLong(), limit);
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
    return read;
  }
}
