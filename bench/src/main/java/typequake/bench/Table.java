package typequake.bench;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Prints each row as soon as it is measured, as a median with the lowest and highest round. */
final class Table {
  static final double NO_TARGET = Double.POSITIVE_INFINITY;

  private final PrintStream out;

  Table(PrintStream out) {
    this.out = out;
    out.println("| measure | target | median (range) | rounds | by CPU | seconds | CPU s |");
    out.println("| --- | --- | --- | --- | --- | --- | --- |");
  }

  /** A ratio is taken within each round, whose two sides ran one right after the other. */
  void ratio(String name, double target, List<Cost> measured, List<Cost> against) {
    double[] ratios = ratios(measured, against, Cost::wall);
    row(
        name,
        verdict(ratios, target, ""),
        spread(ratios, ""),
        String.valueOf(ratios.length),
        number(median(ratios(measured, against, Cost::cpu))),
        typical(measured, Cost::wall) + " against " + typical(against, Cost::wall),
        typical(measured, Cost::cpu) + " against " + typical(against, Cost::cpu));
  }

  void amount(String name, double target, String unit, double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    String rounds = String.valueOf(sorted.length);
    row(name, verdict(sorted, target, unit), spread(sorted, unit), rounds, "", "", "");
  }

  void duration(String name, double target, List<Cost> costs) {
    double[] walls = walls(costs);
    String rounds = String.valueOf(walls.length);
    String cpu = typical(costs, Cost::cpu);
    row(name, verdict(walls, target, " s"), spread(walls, " s"), rounds, "", "", cpu);
  }

  static double medianWall(List<Cost> costs) {
    return median(walls(costs));
  }

  /** Sorted. */
  private static double[] walls(List<Cost> costs) {
    return costs.stream().mapToDouble(Cost::wall).sorted().toArray();
  }

  private static double median(double[] sorted) {
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  private static String typical(List<Cost> costs, ToDoubleFunction<Cost> part) {
    return number(median(costs.stream().mapToDouble(part).sorted().toArray()));
  }

  private static double[] ratios(List<Cost> top, List<Cost> bottom, ToDoubleFunction<Cost> part) {
    return IntStream.range(0, top.size())
        .mapToDouble(at -> part.applyAsDouble(top.get(at)) / part.applyAsDouble(bottom.get(at)))
        .sorted()
        .toArray();
  }

  private static String verdict(double[] sorted, double target, String unit) {
    return target == NO_TARGET
        ? ""
        : number(target) + unit + (median(sorted) <= target ? ", met" : ", **missed**");
  }

  private static String spread(double[] sorted, String unit) {
    String range = " (" + number(sorted[0]) + " to " + number(sorted[sorted.length - 1]) + ")";
    return number(median(sorted)) + unit + (sorted.length > 1 ? range : "");
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private void row(String... cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }
}
