package typequake.model;

import java.util.Arrays;

/** Shortens a text that is shown beside another, and keeps the place where the two differ. */
public final class Contrast {
  private static final String GAP = "...";

  private Contrast() {}

  /** At most {@code width} characters of {@code text}. */
  public static String shorten(String text, String other, int width) {
    int[] own = text.codePoints().toArray();
    int[] rival = other.codePoints().toArray();
    int shared = Arrays.mismatch(own, rival);
    int lead = width / 4;
    if (Math.max(own.length, rival.length) <= width || shared < width - lead) {
      return shorten(text, width);
    }
    return shorten(
        new String(own, 0, lead) + GAP + new String(own, shared - lead, own.length - shared + lead),
        width);
  }

  /** Ends after a word, unless that would leave less than half. */
  public static String shortenProse(String text, int width) {
    String cut = shorten(text, width);
    int space = cut.lastIndexOf(' ');
    return cut.equals(text) || space < width / 2 ? cut : cut.substring(0, space) + GAP;
  }

  public static String shorten(String text, int width) {
    return text.codePointCount(0, text.length()) <= width
        ? text
        : text.substring(0, text.offsetByCodePoints(0, width - GAP.length())) + GAP;
  }
}
