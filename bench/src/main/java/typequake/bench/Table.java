package typequake.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Measures rows, and prints each in Markdown as a median with the lowest and highest round. */
record Table(PrintStream out, int rounds) {
  void printHead() {
    print("measure", "target", "median (range)", "rounds", "by CPU", "seconds", "CPU s");
    out.println("| --- ".repeat(7) + "|");
  }

  Table withRounds(int others) {
    return new Table(out, others);
  }

  /** Each round runs every step of these rows once, in the order in which they first name them. */
  void measure(Row... rows) throws IOException {
    Map<Step, List<Cost>> costs = new LinkedHashMap<>();
    Set<Step> sampled = new HashSet<>();
    for (Row row : rows) {
      costs.putIfAbsent(row.measured(), new ArrayList<>());
      if (row.against() != null) {
        costs.putIfAbsent(row.against(), new ArrayList<>());
      } else if (row.unit() == Row.Unit.MEGABYTES) {
        sampled.add(row.measured());
      }
    }
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<Step, List<Cost>> each : costs.entrySet()) {
        Step step = each.getKey();
        each.getValue().add(sampled.contains(step) ? PeakMemory.during(step) : step.run());
      }
    }
    for (Row row : rows) {
      List<Cost> own = requireNonNull(costs.get(row.measured()));
      List<Cost> other = costs.getOrDefault(row.against(), List.of());
      switch (row.unit()) {
        case SECONDS -> print(row, sorted(own, Cost::wall), "", "", typical(own, Cost::cpu));
        case MEGABYTES -> print(row, sorted(own, Cost::megabytes), "", "", "");
        case RATIO ->
            print(
                row,
                ratios(own, other, Cost::wall),
                number(median(ratios(own, other, Cost::cpu))),
                typical(own, Cost::wall) + " against " + typical(other, Cost::wall),
                typical(own, Cost::cpu) + " against " + typical(other, Cost::cpu));
      }
    }
  }

  private void print(Row row, double[] sorted, String byCpu, String seconds, String cpu) {
    String unit = row.unit().suffix;
    String verdict = median(sorted) <= row.target() ? ", met" : ", **missed**";
    String range = " (" + number(sorted[0]) + " to " + number(sorted[rounds - 1]) + ")";
    print(
        row.name(),
        row.target() == Row.NO_TARGET ? "" : number(row.target()) + unit + verdict,
        number(median(sorted)) + unit + (rounds > 1 ? range : ""),
        String.valueOf(rounds),
        byCpu,
        seconds,
        cpu);
  }

  private void print(String... cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }

  /** Sorted. Each is taken within one round, so that a drift of the machine cancels out. */
  private static double[] ratios(List<Cost> top, List<Cost> bottom, ToDoubleFunction<Cost> part) {
    return IntStream.range(0, top.size())
        .mapToDouble(at -> part.applyAsDouble(top.get(at)) / part.applyAsDouble(bottom.get(at)))
        .sorted()
        .toArray();
  }

  private static double[] sorted(List<Cost> costs, ToDoubleFunction<Cost> part) {
    return costs.stream().mapToDouble(part).sorted().toArray();
  }

  private static double median(double[] sorted) {
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  private static String typical(List<Cost> costs, ToDoubleFunction<Cost> part) {
    return number(median(sorted(costs, part)));
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
