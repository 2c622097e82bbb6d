package typequake.queries;

import java.util.Locale;

/** A 95% confidence interval for a share, from 0 to 1. */
public record Interval(double low, double high) {
  private static final double Z = 1.959964;

  /**
   * Wilson's interval, which stays honest near 0, narrowed as the sample nears the whole.
   *
   * @param fraction how much of the population was drawn, from 0 to 1
   */
  public static Interval of(long hits, long size, double fraction) {
    double share = (double) hits / size;
    if (fraction >= 1) {
      return new Interval(share, share);
    }
    double spread = Z * Z * (1 - fraction) / size;
    double centre = (share + spread / 2) / (1 + spread);
    double half = Math.sqrt(spread * share * (1 - share) + spread * spread / 4) / (1 + spread);
    return new Interval(hits == 0 ? 0 : centre - half, hits == size ? 1 : centre + half);
  }

  public String describe() {
    return String.format(Locale.ROOT, "%.1f%% to %.1f%%", 100 * low, 100 * high);
  }
}
