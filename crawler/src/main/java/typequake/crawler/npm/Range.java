package typequake.crawler.npm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A range of versions, as npm's {@code semver} reads it in loose mode. Java's libraries differ from
 * it at the edges, so this one is tested against the original.
 */
public final class Range {
  /** Real ranges have a few dozen characters. The limit keeps the patterns' work small. */
  private static final int MAX_LENGTH = 1024;

  private static final String PART = "(" + Version.NUMBER + "|[xX*])";
  private static final String PARTIAL =
      "[v=\\s]*%1$s(?:\\.%1$s(?:\\.%1$s(?:-?(%2$s))?)?)?".formatted(PART, Version.IDENTIFIERS);
  private static final Pattern TERM = Pattern.compile("(\\^|~>?|[<>]?=?)" + PARTIAL);
  private static final Pattern HYPHEN = Pattern.compile(PARTIAL + " - " + PARTIAL);
  private static final Pattern BUILD = Pattern.compile("\\+" + Version.IDENTIFIERS);
  private static final Pattern SPACED_OPERATOR = Pattern.compile("([<>=^~]) (?=[v=]*[\\dxX*])");
  private static final Version ZERO = new Version(0, 0, 0, List.of());

  /** Any of the lists must hold as a whole. An empty one takes every release. */
  private final List<List<Bound>> alternatives;

  private Range(List<List<Bound>> alternatives) {
    this.alternatives = alternatives;
  }

  /** Empty if nothing in the text is a range. Other words beside a range are passed over. */
  public static Optional<Range> parse(String text) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    List<List<Bound>> alternatives = new ArrayList<>();
    for (String each : text.replaceAll("\\s+", " ").split("\\|\\|", -1)) {
      alternative(BUILD.matcher(each.strip()).replaceAll("")).ifPresent(alternatives::add);
    }
    if (alternatives.contains(List.<Bound>of())) {
      // npm drops all that stands beside "*", and with it the pre-releases named there.
      return Optional.of(new Range(List.of(List.of())));
    }
    return alternatives.isEmpty() ? Optional.empty() : Optional.of(new Range(alternatives));
  }

  public boolean contains(Version version) {
    return alternatives.stream()
        .anyMatch(
            bounds ->
                bounds.stream().allMatch(bound -> bound.holdsFor(version))
                    && (version.prerelease().isEmpty()
                        || bounds.stream().anyMatch(bound -> bound.opensPrereleasesOf(version))));
  }

  private static Optional<List<Bound>> alternative(String text) {
    List<Bound> bounds = new ArrayList<>();
    boolean understood = text.isEmpty();
    Matcher hyphen = HYPHEN.matcher(text);
    if (hyphen.matches()) {
      bounds.addAll(Partial.at(hyphen, 1).bounds(">="));
      bounds.addAll(Partial.at(hyphen, 5).bounds("<="));
      understood = true;
    } else {
      for (String word : SPACED_OPERATOR.matcher(text).replaceAll("$1").split(" ", -1)) {
        Matcher term = TERM.matcher(word);
        if (term.matches() && isWellOrdered(term)) {
          bounds.addAll(Partial.at(term, 2).bounds(term.group(1)));
          understood = true;
        }
      }
    }
    bounds.remove(new Bound(">=", ZERO));
    return understood ? Optional.of(bounds) : Optional.empty();
  }

  /** {@code 1.x.3} means nothing, though {@code ^1.x.3} does. */
  private static boolean isWellOrdered(Matcher term) {
    boolean hasNumberAfterWildcard =
        IntStream.of(3, 4)
            .anyMatch(at -> isNumber(term.group(at)) && !isNumber(term.group(at - 1)));
    return term.group(1).startsWith("^")
        || term.group(1).startsWith("~")
        || !hasNumberAfterWildcard;
  }

  private static boolean isNumber(@Nullable String part) {
    return part != null && Character.isDigit(part.charAt(0));
  }

  private record Bound(String operator, Version limit) {
    boolean holdsFor(Version version) {
      int order = version.compareTo(limit);
      return operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
    }

    boolean opensPrereleasesOf(Version version) {
      return !limit.prerelease().isEmpty() && limit.hasSameNumbers(version);
    }
  }

  /** A version of which only the first numbers may be given. */
  private record Partial(List<Long> numbers, List<String> prerelease) {
    private static final int WHOLE = 3;

    /** Below every other pre-release, so that {@code <2.0.0-0} keeps out {@code 2.0.0-rc}. */
    private static final List<String> EARLIEST = List.of("0");

    static Partial at(Matcher match, int group) {
      List<Long> numbers = new ArrayList<>();
      while (numbers.size() < WHOLE && isNumber(match.group(group + numbers.size()))) {
        numbers.add(Long.parseLong(match.group(group + numbers.size())));
      }
      String prerelease = numbers.size() == WHOLE ? match.group(group + WHOLE) : null;
      return new Partial(numbers, Version.identifiers(prerelease));
    }

    List<Bound> bounds(String operator) {
      int given = numbers.size();
      if (given == 0) {
        boolean takesNothing = operator.equals("<") || operator.equals(">");
        return takesNothing ? List.of(new Bound("<", version(numbers, EARLIEST))) : List.of();
      }
      if (operator.equals("^")) {
        int zeros = (int) numbers.stream().takeWhile(number -> number == 0).count();
        return keeping(Math.min(zeros + 1, given));
      }
      if (operator.startsWith("~")) {
        return keeping(Math.min(2, given));
      }
      if (given == WHOLE) {
        return List.of(
            new Bound(operator.isEmpty() ? "=" : operator, version(numbers, prerelease)));
      }
      return switch (operator) {
        case ">" -> List.of(new Bound(">=", after(given, List.of())));
        case ">=" -> List.of(new Bound(">=", version(numbers, List.of())));
        case "<" -> List.of(new Bound("<", version(numbers, EARLIEST)));
        case "<=" -> List.of(new Bound("<", after(given, EARLIEST)));
        default -> keeping(given);
      };
    }

    /** From here on, for as long as the first {@code fixed} numbers stay. */
    private List<Bound> keeping(int fixed) {
      return List.of(
          new Bound(">=", version(numbers, prerelease)), new Bound("<", after(fixed, EARLIEST)));
    }

    private Version after(int fixed, List<String> suffix) {
      List<Long> next = new ArrayList<>(numbers.subList(0, fixed));
      next.set(fixed - 1, next.get(fixed - 1) + 1);
      return version(next, suffix);
    }

    private static Version version(List<Long> first, List<String> suffix) {
      long[] all = Arrays.copyOf(first.stream().mapToLong(Long::longValue).toArray(), WHOLE);
      return new Version(all[0], all[1], all[2], suffix);
    }
  }
}
