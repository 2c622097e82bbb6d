package typequake.runner.compare;

import typequake.crawler.npm.Range;
import typequake.crawler.npm.Version;

/** The ranges by which a manifest sends compilers to other files. */
final class CompilerRanges {
  private CompilerRanges() {}

  /** The compiler passes over a range that it cannot read. */
  static boolean admits(String range, String version) {
    return Range.parse(range)
        .flatMap(parsed -> Version.parse(version).map(parsed::contains))
        .orElse(false);
  }
}
