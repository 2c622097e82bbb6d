package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each case in {@code publishing/} is a title, steps, and files that follow {@code --- PATH}.
 *
 * <p>A step is {@code $ ARGUMENTS => EXIT_CODE}, or what that command {@code says} or {@code never}
 * says, the {@code token} that only the other registry got, or a shell line after {@code !}. A path
 * such as {@code main:lib@1.0.0/index.d.ts} is published today, in the configured registry or in
 * the {@code other} one at {@code $OTHER}. {@code $TS5.9} is a compiler, and {@code $WORK} the
 * case's folder. {@code -Dcase=REGEX} picks cases.
 */
class PublishingCasesTest extends ComparisonTestCase {
  private static final Pattern PUBLISHED = Pattern.compile("(main|other):(@?[^@]+@[^/]+)/(.+)");

  static Stream<Named<String>> cases() throws IOException {
    List<Named<String>> cases = new ArrayList<>();
    for (String name :
        List.of(
            "versions",
            "packing",
            "dependencies",
            "registries",
            "sarif",
            "checkouts",
            "gate",
            "commits")) {
      try (InputStream file =
          PublishingCasesTest.class.getResourceAsStream("/publishing/" + name + ".txt")) {
        Stream.of(new String(file.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^# ", -1))
            .skip(1)
            .map(text -> text.split("\n", 2))
            .forEach(parts -> cases.add(Named.of(name + ": " + parts[0], parts[1])));
      }
    }
    return cases.stream()
        .filter(each -> each.getName().matches(".*(" + System.getProperty("case", "") + ").*"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachCaseEndsAsItSays(String text) throws Exception {
    try (TestRegistry other = new TestRegistry()) {
      String[] parts =
          text.replace("$OTHER", other.url())
              .replace("$HOST", other.url().replace("http:", ""))
              .replace("$TS", compiler(""))
              .replace("$WORK", bench.folder.toString())
              .split("(?m)^--- ", -1);
      write(List.of(parts).subList(1, parts.length), other);
      String output = "";
      for (String step : parts[0].strip().lines().toList()) {
        String[] words = step.split(" ", 2);
        switch (words[0]) {
          case "$" -> output = run(words[1]);
          case "!" -> Tools.run(bench.folder, Map.of(), "sh", "-c", words[1]).succeeded();
          case "says" -> assertThat(output).contains(words[1]);
          case "never" -> assertThat(output).doesNotContain(words[1]);
          case "token" -> {
            assertThat(tokens(other))
                .containsOnly(words[1].equals("none") ? null : "Bearer " + words[1]);
            assertThat(tokens(registry)).allMatch(token -> token == null);
          }
          default -> throw new IllegalArgumentException(step);
        }
      }
    }
  }

  private String run(String step) {
    String[] parts = step.split(" => ", -1);
    List<String> arguments = new ArrayList<>(List.of(parts[0].split(" ", -1)));
    if (arguments.get(0).matches("scan|release|compare|support|report")) {
      Collections.addAll(arguments, "--db", bench.database().toString());
    }
    if (arguments.get(0).matches("scan|release|compare|support")) {
      Collections.addAll(arguments, "--set", "lib=es2022");
    }
    Workbench.Outcome outcome = bench.run(arguments.toArray(String[]::new));
    String output = outcome.out() + outcome.err();
    assertThat(outcome.exitCode()).as(step + "\n" + output).isEqualTo(Integer.parseInt(parts[1]));
    return output;
  }

  private void write(List<String> files, TestRegistry other) throws IOException {
    Map<List<String>, TestPackage> published = new LinkedHashMap<>();
    for (String file : files) {
      String[] parts = file.split("\n", 2);
      Matcher remote = PUBLISHED.matcher(parts[0]);
      if (remote.matches()) {
        published
            .computeIfAbsent(
                List.of(remote.group(1), remote.group(2)), key -> new TestPackage(key.get(1)))
            .with(remote.group(3), parts[1]);
      } else {
        bench.write(parts[0].replaceFirst("^~", "../home"), parts[1]);
      }
    }
    published.forEach(
        (key, content) -> {
          TestRegistry home = key.get(0).equals("main") ? registry : other;
          home.publish(content);
          home.date(
              content.manifest.path("name").asText(),
              content.manifest.path("version").asText(),
              Instant.now().toString());
        });
  }

  private static List<String> tokens(TestRegistry asked) {
    return asked.exchanges().stream()
        .map(exchange -> exchange.request().getHeaders().get("Authorization"))
        .toList();
  }
}
