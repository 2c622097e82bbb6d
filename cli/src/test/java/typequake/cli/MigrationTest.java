package typequake.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each case in {@code migrations.txt} is a title, the arguments, every step of the plan, and files
 * after {@code --- path}. After {@code git apply}, a file is as after {@code +++ path}, or else as
 * it was, and a plain {@code tsc -b} has exactly the sites that no patch claimed.
 */
class MigrationTest extends ComparisonTestCase {
  private static final Pattern ERROR =
      Pattern.compile("(?m)^(?:.*\\((\\d+),\\d+\\): )?error (TS\\d+)");

  static List<Named<String>> cases() throws IOException {
    try (InputStream file = MigrationTest.class.getResourceAsStream("/migrations.txt")) {
      return Stream.of(new String(file.readAllBytes(), UTF_8).split("(?m)\\n?^# ", -1))
          .skip(1)
          .map(text -> Named.of(text.substring(0, text.indexOf('\n')), text))
          .filter(each -> each.getName().matches(System.getProperty("case", ".*")))
          .toList();
    }
  }

  @Test
  void aFileThatNoPatchCanChangeIsLeftToDoByHand() throws IOException {
    String config = "{\"compilerOptions\": {\"lib\": [\"es5\"]}} // Café";
    bench.write("tsconfig.json", config.getBytes(ISO_8859_1));
    bench.write("main.ts", "export {};");

    assertThat(
            withDatabase("compare", "--project", ".", "--option", "noUnusedLocals")
                .succeeded()
                .out())
        .contains("Write \"noUnusedLocals\": true. No patch can")
        .doesNotContain("project.patch");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void aPlainBuildShowsWhatThePlanLeft(String given) throws Exception {
    String[] parts =
        given
            .replace("LIB", "\"lib\": [\"es5\"], \"skipLibCheck\": true")
            .replace("UPGRADE", "--from " + compiler("5.9") + " --to " + compiler("7.1"))
            .split("(?m)^(?=(---|\\+\\+\\+) )", -1);
    List<String> head = parts[0].lines().toList();
    Map<String, String> expected = new HashMap<>();
    for (String part : List.of(parts).subList(1, parts.length)) {
      String[] file = part.substring(4).split("\n", 2);
      String path = file[0].replace(" from Windows", "");
      String text = path.equals(file[0]) ? file[1] : "\uFEFF" + file[1].replace("\n", "\r\n");
      expected.put(path, text);
      if (part.startsWith("---")) {
        bench.write(path, text);
      }
    }

    withDatabase("compare", (head.get(1) + " --patches patches").split(" ", -1)).succeeded();
    Tools.run(bench.folder, Map.of(), "git", "apply", "patches/project.patch").succeeded();

    for (Map.Entry<String, String> file : expected.entrySet()) {
      assertThat(Files.readString(bench.folder.resolve(file.getKey())))
          .as(file.getKey())
          .isEqualTo(file.getValue());
    }
    assertThat(
            bench.latest(
                "removed_options", "concat_ws(' ', config, compiler_option || ':', message)"))
        .containsExactlyInAnyOrderElementsOf(head.subList(2, head.size()));
    String plain =
        Tools.run(bench.folder, Map.of(), NATIVE.toString(), "-b", "--pretty", "false").out();
    assertThat(ERROR.matcher(plain).results().map(error -> error.group(1) + " " + error.group(2)))
        .as(plain)
        .containsExactlyInAnyOrderElementsOf(
            bench.latest("(FROM sites WHERE patch IS NULL)", "line || ' ' || code"));
  }
}
