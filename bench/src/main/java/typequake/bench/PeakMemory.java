package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** Samples the resident memory of all the processes that the benchmark has started, summed. */
final class PeakMemory implements AutoCloseable {
  private static final long INTERVAL_MILLIS = 200;

  private final AtomicLong peakKibibytes = new AtomicLong();
  private final Thread sampler = new Thread(this::sample, "memory-sampler");

  PeakMemory() {
    sampler.setDaemon(true);
    sampler.start();
  }

  double megabytes() {
    return peakKibibytes.get() * 1024 / 1e6;
  }

  @Override
  public void close() {
    sampler.interrupt();
  }

  private void sample() {
    try {
      while (true) {
        long now = ProcessHandle.current().descendants().mapToLong(PeakMemory::resident).sum();
        peakKibibytes.accumulateAndGet(now, Math::max);
        Thread.sleep(INTERVAL_MILLIS);
      }
    } catch (InterruptedException closed) {
      // The measure is over.
    }
  }

  private static long resident(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }
}
