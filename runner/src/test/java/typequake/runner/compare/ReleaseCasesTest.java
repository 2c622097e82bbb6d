package typequake.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import typequake.queries.compare.StoredRelease;
import typequake.results.store.Database;
import typequake.runner.Progress;
import typequake.runner.RunSettings;

/**
 * Each case in {@code releases/} is a title with the rows that it has to give, the earlier
 * declarations, a line of dashes, and the later ones. One run compares them all.
 */
class ReleaseCasesTest {
  private static final Path HOME = Path.of(System.getProperty("typequake.home"));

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
    for (String name : List.of("symbols", "functions", "objects", "classes", "generics")) {
      try (InputStream file = getClass().getResourceAsStream("/releases/" + name + ".txt")) {
        Stream.of(new String(file.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^# ", -1))
            .skip(1)
            .map(Case::parse)
            .forEach(cases::add);
      }
    }
    List<NextRelease.Step> steps = new ArrayList<>();
    for (int at = 0; at < cases.size(); at++) {
      steps.add(
          new NextRelease.Step(
              write("c" + at, "after", cases.get(at).after()),
              write("c" + at, "before", cases.get(at).before())));
    }
    Map<String, StoredRelease> byName = compare(steps);
    return IntStream.range(0, cases.size())
        .mapToObj(
            at ->
                DynamicTest.dynamicTest(
                    cases.get(at).title(),
                    () -> {
                      StoredRelease release = byName.get("c" + at);
                      assertThat(release.rows())
                          .map(row -> row.change().effect().label() + " " + row.change().name())
                          .containsExactlyInAnyOrderElementsOf(cases.get(at).rows());
                      assertThat(release.gaps()).noneMatch(StoredRelease.Omission::stopsGate);
                    }));
  }

  private Map<String, StoredRelease> compare(List<NextRelease.Step> steps) {
    RunSettings settings =
        new RunSettings(
            HOME,
            "test",
            folder,
            Map.of("PATH", System.getenv("PATH")),
            folder.resolve("cache"),
            null,
            true,
            2,
            Duration.ofMinutes(2));
    Path file = folder.resolve("results.duckdb");
    int run =
        new NextRelease(
                steps,
                List.of(),
                NextRelease.of(steps).dependents(),
                Map.of("lib", "es2022"),
                null,
                false)
            .run(file, settings, Progress.SILENT, note -> {});
    try (Database database = Database.openForReading(file)) {
      return StoredRelease.of(database, run).stream()
          .collect(Collectors.toMap(release -> release.earlier().name(), release -> release));
    }
  }

  private String write(String name, String side, String declarations) throws IOException {
    Path root = Files.createDirectories(folder.resolve(name).resolve(side));
    Files.writeString(
        root.resolve("package.json"), "{\"name\":\"" + name + "\",\"version\":\"1.0.0\"}");
    Files.writeString(root.resolve("index.d.ts"), declarations);
    return root.toString();
  }
}
