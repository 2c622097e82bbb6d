package typequake.cli;

import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Sizes and times in round figures. */
final class Amounts {
  private static final List<String> UNITS = List.of("kB", "MB", "GB", "TB");

  private Amounts() {}

  static String bytes(long count) {
    double scaled = (double) count;
    String text = count + " B";
    for (int unit = 0; unit < UNITS.size() && scaled >= 999.95; unit++) {
      scaled /= 1000;
      text = String.format(Locale.ROOT, "%.1f %s", scaled, UNITS.get(unit));
    }
    return text;
  }

  static String time(Duration duration) {
    if (duration.toHours() > 0) {
      return duration.toHours() + " h " + duration.toMinutesPart() + " min";
    }
    return duration.toSeconds() < 100 ? duration.toSeconds() + " s" : duration.toMinutes() + " min";
  }
}
