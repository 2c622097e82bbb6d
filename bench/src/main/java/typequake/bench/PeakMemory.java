package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Samples the resident memory of all the processes that the benchmark has started, summed. */
final class PeakMemory {
  private static final long INTERVAL_MILLIS = 200;

  private PeakMemory() {}

  /** Runs the step, and adds the largest sample to its cost. */
  static Cost during(Step step) throws IOException {
    AtomicLong kibibytes = new AtomicLong();
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    var unused =
        sampler.scheduleWithFixedDelay(
            () -> kibibytes.accumulateAndGet(residentInAll(), Math::max),
            0,
            INTERVAL_MILLIS,
            TimeUnit.MILLISECONDS);
    try {
      Cost cost = step.run();
      return new Cost(cost.wall(), cost.cpu(), kibibytes.get() * 1024 / 1e6);
    } finally {
      sampler.shutdownNow();
    }
  }

  private static long residentInAll() {
    return ProcessHandle.current().descendants().mapToLong(PeakMemory::resident).sum();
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
