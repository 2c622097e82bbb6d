package typequake.crawler.npm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.Bump;

/** A semantic version, read loosely as npm does: {@code v01.2.3beta} is {@code 1.2.3-beta}. */
public record Version(long major, long minor, long patch, List<String> prerelease)
    implements Comparable<Version> {
  static final String NUMBER = "\\d{1,15}";
  static final String IDENTIFIERS = "[0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*";

  private static final int MAX_LENGTH = 256;
  private static final Pattern LOOSE =
      Pattern.compile(
          "[v=\\s]*(%1$s)\\.(%1$s)\\.(%1$s)(?:-?(%2$s))?(?:\\+%2$s)?"
              .formatted(NUMBER, IDENTIFIERS));

  public Version {
    prerelease = List.copyOf(prerelease);
  }

  public static Optional<Version> parse(String text) {
    Matcher parts = LOOSE.matcher(text.strip());
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Version(
            Long.parseLong(parts.group(1)),
            Long.parseLong(parts.group(2)),
            Long.parseLong(parts.group(3)),
            identifiers(parts.group(4))));
  }

  static List<String> identifiers(@Nullable String prerelease) {
    return prerelease == null
        ? List.of()
        : Stream.of(prerelease.split("\\.", -1))
            .map(each -> isNumeric(each) ? each.replaceFirst("^0+(?=.)", "") : each)
            .toList();
  }

  /** The next stable version of that size. A pre-release may lead up to it already. */
  public Version raised(Bump bump) {
    boolean leadsUp = !prerelease.isEmpty();
    return switch (bump) {
      case MAJOR -> new Version(major + (leadsUp && minor + patch == 0 ? 0 : 1), 0, 0, List.of());
      case MINOR -> new Version(major, minor + (leadsUp && patch == 0 ? 0 : 1), 0, List.of());
      case PATCH -> new Version(major, minor, patch + (leadsUp ? 0 : 1), List.of());
    };
  }

  boolean hasSameNumbers(Version other) {
    return major == other.major && minor == other.minor && patch == other.patch;
  }

  @Override
  public int compareTo(Version other) {
    int order =
        Arrays.compare(
            new long[] {major, minor, patch}, new long[] {other.major, other.minor, other.patch});
    if (order != 0) {
      return order;
    }
    if (prerelease.isEmpty() || other.prerelease.isEmpty()) {
      return Boolean.compare(prerelease.isEmpty(), other.prerelease.isEmpty());
    }
    return Arrays.compare(
        prerelease.toArray(String[]::new),
        other.prerelease.toArray(String[]::new),
        Version::compareIdentifiers);
  }

  /** Numbers come before words, and a longer number is a larger one. */
  private static int compareIdentifiers(String left, String right) {
    if (isNumeric(left) != isNumeric(right)) {
      return isNumeric(left) ? -1 : 1;
    }
    return isNumeric(left) && left.length() != right.length()
        ? left.length() - right.length()
        : left.compareTo(right);
  }

  private static boolean isNumeric(String identifier) {
    return identifier.chars().allMatch(Character::isDigit);
  }

  @Override
  public String toString() {
    String numbers = major + "." + minor + "." + patch;
    return prerelease.isEmpty() ? numbers : numbers + "-" + String.join(".", prerelease);
  }
}
