package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What some work took, in seconds.
 *
 * @param cpu user and system time of the processes that it started
 */
record Cost(double wall, double cpu) {
  private static final double TICKS_PER_SECOND = 100;

  /** Something to time. It must wait for each process that it starts. */
  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  static Cost of(Work work) throws IOException {
    double cpuBefore = childrenCpu();
    long start = System.nanoTime();
    work.run();
    return new Cost((System.nanoTime() - start) / 1e9, childrenCpu() - cpuBefore);
  }

  Cost plus(Cost other) {
    return new Cost(wall + other.wall, cpu + other.cpu);
  }

  Cost times(double factor) {
    return new Cost(wall * factor, cpu * factor);
  }

  /** The fields cutime and cstime, which cover every descendant that was waited for. */
  private static double childrenCpu() throws IOException {
    String stat = Files.readString(Path.of("/proc/self/stat"));
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_PER_SECOND;
  }
}
