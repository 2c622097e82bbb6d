package typequake.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import typequake.queries.StoredRelease;

/**
 * Each case in {@code releases/} is a title with the rows that it has to give, the earlier
 * declarations, a line of dashes, and the later ones. One run compares them all.
 */
class ReleaseCasesTest {
  @TempDir Path folder;

  private record Case(String title, List<String> rows, String before, String after) {
    static Case parse(String text) {
      String[] head = text.substring(0, text.indexOf('\n')).split(" =>", -1);
      String[] sides = text.substring(text.indexOf('\n') + 1).split("(?m)^---\n", -1);
      return new Case(
          head[0],
          head[1].isBlank() ? List.of() : List.of(head[1].strip().split(", ", -1)),
          sides[0],
          sides[1]);
    }
  }

  @TestFactory
  Stream<DynamicTest> eachCaseGivesItsRows() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String name :
        List.of("symbols", "functions", "objects", "classes", "generics", "uses", "packages")) {
      try (InputStream file = getClass().getResourceAsStream("/releases/" + name + ".txt")) {
        Stream.of(new String(file.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^# ", -1))
            .skip(1)
            .map(Case::parse)
            .forEach(cases::add);
      }
    }
    ReleasePairs pairs = new ReleasePairs(folder);
    for (int at = 0; at < cases.size(); at++) {
      pairs.add("c" + at, cases.get(at).before(), cases.get(at).after());
    }
    Map<String, StoredRelease> byName = pairs.compare();
    return IntStream.range(0, cases.size())
        .mapToObj(
            at ->
                DynamicTest.dynamicTest(
                    cases.get(at).title(),
                    () -> {
                      StoredRelease release = byName.get("c" + at);
                      assertThat(release.rows())
                          .as(
                              "%s",
                              release.rows().stream()
                                  .map(row -> row.change().summary() + "\n" + row.proof())
                                  .toList())
                          .map(row -> row.change().effect().label() + " " + row.change().name())
                          .containsExactlyInAnyOrderElementsOf(cases.get(at).rows());
                      assertThat(release.gaps()).noneMatch(StoredRelease.Omission::stopsGate);
                    }));
  }
}
