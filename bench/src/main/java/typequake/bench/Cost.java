package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.function.IORunnable;

/**
 * What some work took.
 *
 * @param wall in seconds
 * @param cpu user and system seconds of the processes that it started
 * @param megabytes their peak memory; 0 unless {@link PeakMemory} sampled it
 */
record Cost(double wall, double cpu, double megabytes) {
  private static final double TICKS_PER_SECOND = 100;

  /** The work must wait for each process that it starts. */
  static Cost of(IORunnable work) throws IOException {
    double cpuBefore = childrenCpu();
    long start = System.nanoTime();
    work.run();
    return new Cost((System.nanoTime() - start) / 1e9, childrenCpu() - cpuBefore, 0);
  }

  Cost plus(Cost other) {
    return new Cost(wall + other.wall, cpu + other.cpu, Math.max(megabytes, other.megabytes));
  }

  Cost times(double factor) {
    return new Cost(wall * factor, cpu * factor, megabytes);
  }

  /** The fields cutime and cstime, which cover every descendant that was waited for. */
  private static double childrenCpu() throws IOException {
    String stat = Files.readString(Path.of("/proc/self/stat"));
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_PER_SECOND;
  }
}
