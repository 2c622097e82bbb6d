package typequake.report.site;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.List;

/** The rows of the query {@code trend} as points of a chart, spaced by their dates. */
public record TrendLine(List<Point> points) {
  private static final int LEFT = 40;
  private static final int WIDTH = 420;
  private static final int BASE = 110;
  private static final int HEIGHT = 85;

  /** In the units of the chart. */
  public record Point(long x, long y, String date, String percent) {}

  /** Takes two or more, oldest first. */
  public static TrendLine of(List<Figure> rows) {
    long first = day(rows.get(0));
    long span = day(rows.get(rows.size() - 1)) - first;
    double top =
        rows.stream().mapToDouble(TrendLine::share).filter(share -> share > 0).max().orElse(1);
    return new TrendLine(
        rows.stream()
            .map(
                row ->
                    new Point(
                        LEFT + WIDTH * (day(row) - first) / span,
                        BASE - Math.round(HEIGHT * share(row) / top),
                        row.raw("as_of"),
                        row.raw("percent") + "%"))
            .toList());
  }

  public String path() {
    return points.stream().map(point -> point.x() + "," + point.y()).collect(joining(" "));
  }

  /** The first and the last point. Only they have labels, since more could overlap. */
  public List<Point> ends() {
    return List.of(points.get(0), points.get(points.size() - 1));
  }

  private static long day(Figure row) {
    return LocalDate.parse(row.raw("as_of")).toEpochDay();
  }

  private static double share(Figure row) {
    return (double) row.number("affected") / row.number("of_checked");
  }
}
