package typequake.runner.compare;

import java.util.List;
import java.util.function.Predicate;
import typequake.crawler.npm.Range;
import typequake.crawler.npm.Version;
import typequake.model.RunFailure;

/** Picks published versions by {@code FIRST..LAST}, or by a range as npm writes it. */
final class VersionSpan {
  private VersionSpan() {}

  /** Whether the word stands for several versions. */
  static boolean isSpan(String word) {
    return !word.contains("/")
        && (word.contains("..")
            || (Version.parse(word).isEmpty() && Range.parse(word).isPresent()));
  }

  /**
   * Oldest first. Betas and release candidates are left out, since their numbers do not sort them
   * among the nightlies by date.
   *
   * @param nightlies whether to take them even if no end of the span is one
   */
  static List<String> pick(String span, boolean nightlies, List<Version> published) {
    Predicate<Version> wanted;
    String[] ends = span.split("\\.\\.", 2);
    if (ends.length == 2) {
      Version first = end(ends[0], span);
      Version last = end(ends[1], span);
      boolean all = nightlies || isNightly(first) || isNightly(last);
      wanted =
          version ->
              version.equals(first)
                  || version.equals(last)
                  || (version.compareTo(first) > 0
                      && version.compareTo(last) < 0
                      && counts(version, all));
    } else {
      Range range = Range.parse(span).orElseThrow();
      wanted =
          version ->
              counts(version, nightlies)
                  && range.contains(
                      new Version(version.major(), version.minor(), version.patch(), List.of()));
    }
    return published.stream().filter(wanted).sorted().map(Version::toString).toList();
  }

  private static boolean counts(Version version, boolean nightlies) {
    return version.prerelease().isEmpty() || (nightlies && isNightly(version));
  }

  private static boolean isNightly(Version version) {
    return version.prerelease().contains("dev");
  }

  private static Version end(String text, String span) {
    return Version.parse(text)
        .orElseThrow(
            () ->
                RunFailure.unusable(
                    "in " + span + ", '" + text + "' is not a whole version, such as 5.9.3"));
  }
}
