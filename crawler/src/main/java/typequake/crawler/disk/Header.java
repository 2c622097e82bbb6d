package typequake.crawler.disk;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comment that opened {@code index.d.ts} until late 2023, when package.json took over. */
public final class Header {
  private static final String TITLE = "// Type definitions for ";

  /** DefinitelyTyped's tools pass over a patch number and a leading "v", and read "x" as 0. */
  private static final Pattern VERSION =
      Pattern.compile(" v?0*(\\d{1,15})\\.0*(\\d{1,15}|x)(?:\\.(?:\\d+|x)\\S*)?$");

  private static final Pattern MINIMUM =
      Pattern.compile("// (?:Minimum )?TypeScript Version: *(\\d{1,4}\\.\\d{1,4})");

  private final List<String> lines;

  public Header(String text) {
    lines =
        text.lines()
            .map(String::strip)
            .takeWhile(line -> line.isEmpty() || line.startsWith("//"))
            .toList();
  }

  /** Such as {@code 4.17}. */
  public Optional<String> release() {
    return lines.stream()
        .filter(line -> line.startsWith(TITLE))
        .limit(1)
        .flatMap(line -> VERSION.matcher(line).results())
        .map(found -> found.group(1) + "." + found.group(2).replace("x", "0"))
        .findFirst();
  }

  /** Whether it says that npm has no such library. */
  public boolean isNonNpm() {
    return lines.stream().anyMatch(line -> line.startsWith(TITLE + "non-npm package"));
  }

  Optional<String> minimumCompiler() {
    return lines.stream()
        .map(MINIMUM::matcher)
        .filter(Matcher::lookingAt)
        .map(found -> found.group(1))
        .findFirst();
  }
}
