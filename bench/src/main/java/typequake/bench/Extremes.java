package typequake.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Small files whose types are as deep as a generator makes them. */
record Extremes(Lab lab, int rounds, Table table) {
  private static final int DEEP = 1_000;
  private static final int MEGABYTES = 1_000;

  void chain() throws IOException {
    Rounds timed = new Rounds();
    double[] megabytes = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      timed.add("short", lab.scan(lab.newFolder(), 1, written(chainOf(DEEP / 10))));
      try (PeakMemory memory = new PeakMemory()) {
        timed.add("long", lab.scan(lab.newFolder(), 1, written(chainOf(DEEP))));
        megabytes[round] = memory.megabytes();
      }
    }
    table.ratio(
        "a chain of 1,000 interfaces, against one of 100", 10, timed.of("long"), timed.of("short"));
    table.amount("memory of all processes, for that chain", MEGABYTES, " MB", megabytes);
  }

  void nesting() throws IOException {
    String nested = "export type Nested = " + "{a?:".repeat(DEEP) + "1" + "}".repeat(DEEP) + ";\n";
    List<Cost> costs = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      costs.add(lab.scan(lab.newFolder(), 1, written(nested)));
    }
    table.duration("a type nested 1,000 deep, to a result", 10, costs);
  }

  private static String chainOf(int length) {
    return IntStream.range(1, length)
        .mapToObj(
            at ->
                "export interface Link%d extends Link%d { own%1$d?: string }".formatted(at, at - 1))
        .collect(joining("\n", "export interface Link0 { own0?: string }\n", "\n"));
  }

  private String written(String declarations) throws IOException {
    return Files.writeString(lab.newFolder().resolve("index.d.ts"), declarations).toString();
  }
}
