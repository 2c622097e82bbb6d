package typequake.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;
import static typequake.cli.TestPackage.using;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.queries.text.Words;

/** Crawls generated packages from loopback in a 512 MB heap. {@code make bench-crawl} runs it. */
class CrawlBenchmark {
  private static final int ROUNDS = 3;

  @TempDir Path root;

  @Test
  void tenTimesThePackagesTakeAtMostTwelveTimesAsLong() throws Exception {
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      double small = crawlTwice(1_000);
      ratios[round] = crawlTwice(10_000) / small;
    }
    Arrays.sort(ratios);
    System.out.printf(
        "10,000 against 1,000: median %.1f, from %.1f to %.1f%n",
        ratios[ROUNDS / 2], ratios[0], ratios[ROUNDS - 1]);
    assertThat(ratios[ROUNDS / 2]).isLessThanOrEqualTo(12);
  }

  /** Gives the seconds of the first crawl. */
  private double crawlTwice(int count) throws Exception {
    Path folder = Files.createTempDirectory(root, "round");
    try (TestRegistry registry = new TestRegistry()) {
      Workbench bench = new Workbench(folder, registry.url());
      Random random = new Random(count);
      IntStream.range(0, count).forEach(number -> registry.publish(generated(number, random)));
      bench.write(
          "list.txt",
          IntStream.range(0, count).mapToObj(number -> "p" + number).collect(joining("\n")));
      double first = crawl(bench, count);
      assertThat(registry.tarballsAskedFor()).hasSize(count);
      double second = crawl(bench, count);
      assertThat(registry.tarballsAskedFor()).as("after the second crawl").hasSize(count);
      System.out.printf(
          "%,d packages: %.1f s, and again %.1f s with no tarball%n", count, first, second);
      return first;
    }
  }

  private static double crawl(Workbench bench, int count) throws Exception {
    Path log = bench.folder.resolve("process.log");
    Files.deleteIfExists(log);
    long start = System.nanoTime();
    int exitCode =
        bench.process(List.of("-Xmx512m"), "crawl", "--list", "list.txt").start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    assertThat(exitCode).isZero();
    assertThat(Files.readString(log)).contains(Words.number(count) + " whole");
    return seconds;
  }

  /** Three files of about 2 kB. One package in three imports one of the first hundred. */
  private static TestPackage generated(int number, Random random) {
    String label = "p" + number + "@1.0.0";
    TestPackage made =
        number > 0 && number % 3 == 0
            ? using(label, "p" + random.nextInt(Math.min(number, 100)), "^1")
            : typed(label);
    for (String file : List.of("a.d.ts", "b.d.ts", "c.d.ts")) {
      made.with(
          file,
          random
              .ints(30, 0, Integer.MAX_VALUE)
              .mapToObj("export declare function f%d(value: string): number;\n"::formatted)
              .collect(joining()));
    }
    return made;
  }
}
