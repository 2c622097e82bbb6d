package typequake.queries.text;

import java.text.NumberFormat;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Words {
  private Words() {}

  public static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** "1.2 billion", for a measure whose last digits mean nothing. */
  public static String roughly(long value) {
    NumberFormat format = NumberFormat.getCompactNumberInstance(Locale.US, NumberFormat.Style.LONG);
    format.setMaximumFractionDigits(1);
    return value < 1_000_000 ? number(value) : format.format(value);
  }

  /** "1 error", "2 errors". */
  public static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** "3 of 30 (10%)". */
  public static String share(long part, long whole) {
    String fraction = number(part) + " of " + number(whole);
    return whole == 0 ? fraction : fraction + " (" + percent(part, whole) + ")";
  }

  /** Never rounds some down to none, or most up to all. */
  public static String percent(long part, long whole) {
    long rounded = Math.round(100.0 * part / whole);
    if (rounded == 0 && part > 0) {
      return "<1%";
    }
    return rounded == 100 && part < whole ? ">99%" : rounded + "%";
  }
}
