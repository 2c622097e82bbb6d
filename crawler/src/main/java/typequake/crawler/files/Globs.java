package typequake.crawler.files;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import typequake.crawler.UnusableSource;

/** Patterns with {@code *}, {@code **} and braces, for workspaces and {@code --only}. */
public final class Globs {
  private Globs() {}

  /** Matches paths with {@code /}. As in npm, a {@code **} may stand for no folder at all. */
  public static Predicate<String> matching(String glob) {
    String plain = glob.replaceFirst("^(\\./)+", "").replaceFirst("/+$", "");
    try {
      List<PathMatcher> matchers =
          Stream.of(plain, plain.replace("**/", ""))
              .map(pattern -> FileSystems.getDefault().getPathMatcher("glob:" + pattern))
              .toList();
      return path -> matchers.stream().anyMatch(matcher -> matcher.matches(Path.of(path)));
    } catch (PatternSyntaxException e) {
      throw new UnusableSource("the pattern '" + glob + "' is wrong: " + e.getDescription());
    }
  }
}
