package typequake.crawler.files;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import typequake.model.RunFailure;

/** npm's patterns: stars, classes, braces, and extended globs such as {@code !(a|b)}. */
public final class Globs {
  private static final Pattern BRACES = Pattern.compile("\\{([^{}]*,[^{}]*)}");
  private static final int MOST_EXPANSIONS = 1_000;

  private Globs() {}

  /** Matches paths with {@code /}. As in npm, a {@code **} may stand for no folder at all. */
  public static Predicate<String> matching(String glob) {
    String plain = glob.replaceFirst("^(\\./)+", "").replaceFirst("/+$", "");
    try {
      return Pattern.compile(expanded(plain).map(Globs::regex).collect(joining("|")))
          .asMatchPredicate();
    } catch (PatternSyntaxException e) {
      throw RunFailure.unusable("the pattern '" + glob + "' is wrong: " + e.getDescription());
    }
  }

  /** One pattern for each choice in its braces. */
  public static Stream<String> expanded(String glob) {
    Matcher braces = BRACES.matcher(glob);
    return !braces.find()
        ? Stream.of(glob)
        : Stream.of(braces.group(1).split(",", -1))
            .flatMap(
                choice ->
                    expanded(
                        glob.substring(0, braces.start()) + choice + glob.substring(braces.end())))
            .limit(MOST_EXPANSIONS);
  }

  private static String regex(String glob) {
    StringBuilder regex = new StringBuilder();
    for (int at = 0; at < glob.length(); at++) {
      char next = glob.charAt(at);
      List<String> choices = "?*+@!".indexOf(next) < 0 ? List.of() : choices(glob, at + 1);
      if (!choices.isEmpty()) {
        at += String.join("|", choices).length() + 2;
        String group = choices.stream().map(Globs::regex).collect(joining("|", "(?:", ")"));
        String restOfName = glob.substring(at + 1).split("/|!\\(", 2)[0];
        regex.append(
            next == '!'
                ? "(?!" + group + regex(restOfName) + "(?:/|$))[^/]*"
                : next == '@' ? group : group + next);
      } else if (glob.startsWith("**", at)) {
        regex.append(glob.startsWith("**/", at) ? "(?:.*/)?" : ".*");
        at += glob.startsWith("**/", at) ? 2 : 1;
      } else if (next == '*' || next == '?') {
        regex.append(next == '*' ? "[^/]*" : "[^/]");
      } else if (next == '[' || next == '{') {
        int end = glob.indexOf(next == '[' ? ']' : '}', at + 2);
        if (end < 0) {
          throw new PatternSyntaxException("its " + next + " is not closed", glob, at);
        }
        String whole = glob.substring(at, end + 1);
        regex.append(next == '[' ? whole.replaceFirst("^\\[[!^]", "[^/") : Pattern.quote(whole));
        at = end;
      } else {
        at += next == '\\' && at + 1 < glob.length() ? 1 : 0;
        int literal = glob.codePointAt(at);
        regex.append(Pattern.quote(Character.toString(literal)));
        at += Character.charCount(literal) - 1;
      }
    }
    return regex.toString();
  }

  /** What the bars separate in the parentheses that open at {@code start}, if any do. */
  private static List<String> choices(String glob, int start) {
    List<String> choices = new ArrayList<>();
    int depth = 0;
    for (int at = start, from = start + 1;
        glob.startsWith("(", start) && at < glob.length();
        at++) {
      char next = glob.charAt(at);
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
      if (depth == 0 || (depth == 1 && next == '|')) {
        choices.add(glob.substring(from, at));
        from = at + 1;
      }
      if (depth == 0) {
        return choices;
      }
    }
    return List.of();
  }
}
