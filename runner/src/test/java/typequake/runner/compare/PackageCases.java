package typequake.runner.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import typequake.crawler.Sources;
import typequake.results.store.Database;
import typequake.runner.RunSettings;
import typequake.runner.Selection;
import typequake.runner.Shard;
import typequake.runner.TestSettings;

/**
 * Reads cases that are text, and has one run judge all that have the same sides. A case is:
 *
 * <pre>
 * # NAME: title
 * sides: the flags of the run
 * --- index.d.ts
 * a file of the package NAME, and so on
 * ===
 * the status, and then each row and each gap, in any order
 * </pre>
 *
 * <p>A missing manifest is supplied, also under {@code node_modules}. Files that start with {@code
 * ../} lie beside all packages of the run. The compiler {@code faulty} is the pinned one, but first
 * runs the {@code faulty.sh} of the package that it is given.
 */
final class PackageCases {
  private static final Path COMPILERS =
      Path.of(System.getProperty("typequake.checkout"), "testbed/compilers/node_modules");

  /** A gap that stops a gate says so. What the compilers call themselves is left out. */
  private static final String STATUS_AND_GAPS =
      """
      SELECT name AS package, status AS text FROM packages
      UNION SELECT package, concat_ws(' ', if(stops_gate, 'stop', 'gap'), kind || ':', message)
      FROM gaps WHERE kind <> 'cut'
      """;

  private record Case(
      String name, String title, String sides, Map<String, String> files, List<String> rows) {
    static Case parse(String text) {
      String[] halves = text.split("(?m)^===\n", -1);
      String[] parts = halves[0].split("(?m)^--- ", -1);
      List<String> head = parts[0].lines().toList();
      Map<String, String> files = new LinkedHashMap<>();
      Stream.of(parts)
          .skip(1)
          .map(part -> part.split("\n", 2))
          .forEach(file -> files.put(file[0], file[1]));
      return new Case(
          head.get(0).substring(0, head.get(0).indexOf(':')),
          head.get(0),
          head.get(1).substring("sides: ".length()),
          files,
          halves[1].strip().lines().toList());
    }
  }

  /** The packages of one run, on disk. */
  record Run(Path folder, List<String> flags, Selection selection) {
    Path database() {
      return folder.resolve("results.duckdb");
    }

    /** What follows each use of a flag. */
    List<String> values(String flag) {
      return Stream.iterate(1, at -> at < flags.size(), at -> at + 1)
          .filter(at -> flags.get(at - 1).equals(flag))
          .map(flags::get)
          .toList();
    }

    List<String> compilers(String flag) {
      return values(flag).stream()
          .map(
              name ->
                  name.equals("faulty")
                      ? folder.resolve(name)
                      : COMPILERS.resolve("typescript-" + name))
          .map(Path::toString)
          .toList();
    }

    /** Without the DOM's library, which takes most of the time, unless a flag asks for it. */
    Map<String, String> set() {
      Map<String, String> set = new LinkedHashMap<>(Map.of("lib", "es2022"));
      values("--set").forEach(pair -> set.put(pair.split("=", 2)[0], pair.split("=", 2)[1]));
      return set;
    }

    RunSettings settings() {
      return TestSettings.in(folder, 2, Duration.ofMinutes(5));
    }
  }

  private PackageCases() {}

  /**
   * In an expected line, {@code ...} stands for any text.
   *
   * @param command fills the run's database, and gives SQL for its rows: package and text
   */
  static Stream<DynamicContainer> of(String resource, Path root, Function<Run, String> command)
      throws IOException {
    Map<String, List<Case>> bySides;
    try (InputStream file = PackageCases.class.getResourceAsStream(resource)) {
      bySides =
          Stream.of(new String(file.readAllBytes(), UTF_8).split("(?m)^# ", -1))
              .skip(1)
              .map(Case::parse)
              .collect(Collectors.groupingBy(Case::sides, LinkedHashMap::new, Collectors.toList()));
    }
    return bySides.entrySet().stream()
        .map(
            group -> {
              Map<String, List<String>> rows = judge(write(root, group.getValue()), command);
              return DynamicContainer.dynamicContainer(
                  group.getKey(),
                  group.getValue().stream()
                      .map(
                          each ->
                              DynamicTest.dynamicTest(
                                  each.title(), () -> check(each, rows.get(each.name())))));
            });
  }

  private static void check(Case expected, List<String> rows) {
    assertThat(rows)
        .map(
            row ->
                expected.rows().stream()
                    .filter(line -> row.matches("\\Q" + line.replace("...", "\\E.*\\Q") + "\\E"))
                    .findFirst()
                    .orElse(row))
        .as(expected.title())
        .containsExactlyInAnyOrderElementsOf(expected.rows());
  }

  private static Map<String, List<String>> judge(Run run, Function<Run, String> command) {
    String sql = STATUS_AND_GAPS + " UNION ALL " + command.apply(run);
    Map<String, List<String>> rows = new LinkedHashMap<>();
    try (Database database = Database.openForReading(run.database())) {
      database.forEach(
          sql,
          row ->
              rows.computeIfAbsent(row.text("package"), name -> new ArrayList<>())
                  .add(row.text("text")));
    }
    return rows;
  }

  private static Run write(Path root, List<Case> cases) {
    try {
      Path folder = Files.createTempDirectory(root, "run").toRealPath();
      StringBuilder faulty = new StringBuilder("#!/bin/sh\nhere='" + folder + "'\n");
      for (Case each : cases) {
        Path home = folder.resolve(each.name());
        manifest(home);
        for (Map.Entry<String, String> file : each.files().entrySet()) {
          Path path = home.resolve(file.getKey()).normalize();
          if (file.getKey().startsWith("node_modules/")) {
            manifest(home.resolve(Path.of(file.getKey()).subpath(0, 2)));
          }
          Files.createDirectories(path.getParent());
          Files.writeString(path, file.getValue());
        }
        if (each.files().containsKey("faulty.sh")) {
          faulty.append(
              "[ -d node_modules/%s ] && . \"$here/%1$s/faulty.sh\"\n".formatted(each.name()));
        }
      }
      faulty
          .append("exec '")
          .append(TestSettings.HOME.resolve("typescript/tsc"))
          .append("' \"$@\"\n");
      assertThat(Files.writeString(folder.resolve("faulty"), faulty).toFile().setExecutable(true))
          .isTrue();
      return new Run(
          folder,
          List.of(cases.get(0).sides().split(" ", -1)),
          new Selection(
              Sources.of(
                  cases.stream()
                      .map(each -> folder.resolve(each.name()).toString())
                      .toArray(String[]::new)),
              false,
              Shard.WHOLE));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void manifest(Path home) throws IOException {
    Path file = Files.createDirectories(home).resolve("package.json");
    if (!Files.exists(file)) {
      Files.writeString(file, "{\"name\": \"" + home.getFileName() + "\", \"version\": \"1.0.0\"}");
    }
  }
}
