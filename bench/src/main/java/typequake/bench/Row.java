package typequake.bench;

import org.jspecify.annotations.Nullable;

/**
 * One row of the table: what to run, what to run against it, and the most that may come out.
 *
 * @param against null unless the row is a ratio
 */
record Row(String name, Unit unit, Step measured, @Nullable Step against, double target) {
  static final double NO_TARGET = Double.POSITIVE_INFINITY;

  enum Unit {
    RATIO(""),
    SECONDS(" s"),
    MEGABYTES(" MB");

    final String suffix;

    Unit(String suffix) {
      this.suffix = suffix;
    }
  }

  static Row ratio(String name, Step measured, Step against, double target) {
    return new Row(name, Unit.RATIO, measured, against, target);
  }

  static Row seconds(String name, Step measured, double target) {
    return new Row(name, Unit.SECONDS, measured, null, target);
  }

  static Row megabytes(String name, Step measured, double target) {
    return new Row(name, Unit.MEGABYTES, measured, null, target);
  }
}
