package typequake.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import typequake.results.store.Database;

/**
 * Cuts down some breaks of a comparison from 5.9.3 to 7.1.2, and replays each with plain compilers.
 */
record MinimalTruth(Lab lab, Path database, int size, long seed) {
  private record Drawn(String id, String version, String code) {}

  void measure(PrintStream out) throws IOException {
    List<Drawn> drawn;
    try (Database results = Database.openForReading(database)) {
      // One for each package, or a single package with hundreds of errors would fill the draw.
      drawn =
          results.list(
              """
          FROM changes WHERE run_id = (SELECT max(id) FROM runs) AND verdict = 'broken' AND error_file IS NOT NULL
          QUALIFY row_number() OVER (PARTITION BY package_key ORDER BY md5(id || $1)) = 1
          ORDER BY md5(id || version || $1) LIMIT $2
          """,
              row -> new Drawn(row.text("id"), row.text("version"), row.text("code")),
              "" + seed,
              size);
    }
    Queue<Long> lines = new ConcurrentLinkedQueue<>();
    AtomicInteger replayed = new AtomicInteger();
    Workload.inParallel(
        drawn,
        lab.jobs(),
        change -> {
          Path folder = lab.newFolder().resolve("repro");
          Cost cost =
              lab.typequake(
                  List.of(
                      "repro",
                      change.id(),
                      "--package-version",
                      change.version(),
                      "--db",
                      database.toString(),
                      "--minimal",
                      "--offline",
                      "--out",
                      folder.toString()));
          Path before = folder.resolve("tsconfig.before.json");
          boolean replays =
              errors(lab.nativeTsc(), folder).contains(change.code())
                  && !errors(lab.oldTsc(), Files.exists(before) ? before : folder)
                      .contains(change.code());
          replayed.addAndGet(replays ? 1 : 0);
          long count = linesIn(folder);
          lines.add(count);
          out.printf(
              "- %s %s: %d lines, %.0f s%s%n",
              change.id(), change.code(), count, cost.wall(), replays ? "" : ", does not replay");
        });
    List<Long> sorted = lines.stream().sorted().toList();
    out.printf(
        "%d of %d replay, drawn with seed %d. Their TypeScript has a median of %d lines, and at most %d.%n",
        replayed.get(),
        drawn.size(),
        seed,
        sorted.get(sorted.size() / 2),
        sorted.get(sorted.size() - 1));
  }

  private String errors(List<String> compiler, Path project) throws IOException {
    return Files.readString(
        lab.run(Stream.concat(compiler.stream(), Stream.of("-p", project.toString())).toList())
            .output());
  }

  private static long linesIn(Path folder) throws IOException {
    long count = 0;
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file :
          paths
              .filter(
                  path -> Files.isRegularFile(path) && path.toString().matches(".*\\.[cm]?tsx?"))
              .toList()) {
        count += Files.readAllLines(file).size();
      }
    }
    return count;
  }
}
