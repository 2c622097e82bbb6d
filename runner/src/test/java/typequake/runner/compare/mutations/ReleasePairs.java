package typequake.runner.compare.mutations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import typequake.queries.StoredRelease;
import typequake.results.store.Database;
import typequake.runner.Progress;
import typequake.runner.RunSettings;
import typequake.runner.TestSettings;
import typequake.runner.compare.NextRelease;

/** Many pairs of small releases, which one run compares. */
final class ReleasePairs {

  private final Path folder;
  private final List<NextRelease.Step> steps = new ArrayList<>();

  ReleasePairs(Path folder) {
    this.folder = folder;
  }

  /**
   * Each text is an {@code index.d.ts}, in which a line {@code // file: PATH} starts another file.
   * {@code NAME} stands for the package's name. The releases lie in the {@code node_modules} of the
   * folders {@code before} and {@code after}.
   */
  void add(String name, String before, String after) throws IOException {
    steps.add(new NextRelease.Step(write(name, "after", after), write(name, "before", before)));
  }

  /** The result of each pair, by its name. */
  Map<String, StoredRelease> compare() {
    RunSettings settings = TestSettings.in(folder, 2, Duration.ofMinutes(2));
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

  private String write(String name, String side, String files) throws IOException {
    Path root = folder.resolve(side).resolve("node_modules").resolve(name);
    String all = "package.json\n{\"name\":\"NAME\",\"version\":\"1.0.0\"}\n// file: index.d.ts\n";
    for (String file : (all + files).replace("NAME", name).split("(?m)^// file: ", -1)) {
      Path path = root.resolve(file.substring(0, file.indexOf('\n')));
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.substring(file.indexOf('\n') + 1));
    }
    return root.toString();
  }
}
