package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.file.PathUtils;
import typequake.model.Texts;

/** Two pinned releases of a package: a row of {@code reports.csv} or {@code releases.csv}. */
record Pair(CSVRecord row) {
  // The date fixes the versions that no report pins. Peers come only as pins.
  private static final List<String> INSTALL =
      List.of(
          "npm",
          "install",
          "--ignore-scripts",
          "--before=2026-12-31T00:00Z",
          "--legacy-peer-deps",
          "--omit=optional",
          "--allow-git=none",
          "--no-audit",
          "--no-fund");

  /** The pairs of the sets and packages that are named, or else all. */
  static List<Pair> read(Path file, List<String> names) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser rows = CSVParser.parse(Texts.read(file), format)) {
      List<Pair> all = rows.stream().map(Pair::new).toList();
      for (String name : names) {
        if (all.stream().noneMatch(pair -> pair.answersTo(name))) {
          throw new IOException(file + " has no set or package " + name);
        }
      }
      return all.stream()
          .filter(pair -> names.isEmpty() || names.stream().anyMatch(pair::answersTo))
          .toList();
    }
  }

  private boolean answersTo(String name) {
    return name.equals(row.get("set")) || name.equals(row.get("package"));
  }

  /** The package's name and version on a side, which is the name of a column. */
  String release(String side) {
    return row.get("package") + "@" + row.get(side);
  }

  /** The exact versions of what else a user installs. */
  private List<String> pins() {
    return row.get("pins").isEmpty() ? List.of() : List.of(row.get("pins").split(" ", -1));
  }

  /** The package's folder, unless npm fails. What an earlier run installed is used again. */
  Optional<Path> install(Lab lab, Path folder, String side) throws IOException {
    String name = row.get("package");
    Path project = Files.createDirectories(folder.resolve(name.replace('/', '+')).resolve(side));
    List<String> npm = Lab.words(INSTALL, release(side), pins());
    Path done = project.resolve("installed.txt");
    if (!Files.exists(done) || !Files.readAllLines(done).equals(npm)) {
      PathUtils.cleanDirectory(project);
      Files.writeString(project.resolve("package.json"), "{}");
      Lab.Outcome outcome = lab.run(new ProcessBuilder(npm).directory(project.toFile()));
      if (outcome.exitCode() != 0) {
        System.err.println(release(side) + " cannot be installed:\n" + outcome.output());
        return Optional.empty();
      }
      Files.write(done, npm);
    }
    return Optional.of(project.resolve("node_modules").resolve(name));
  }
}
