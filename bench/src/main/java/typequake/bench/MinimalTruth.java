package typequake.bench;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import typequake.crawler.files.FileKind;
import typequake.results.store.Database;
import typequake.runner.RunSettings;

/**
 * Cuts down some breaks of a comparison from 5.9.3 to 7.1.2, and replays each with plain compilers.
 */
record MinimalTruth(Lab lab, Path database, int size, long seed) {
  private record Drawn(String id, String version, String code) {}

  private record Cut(long lines, double seconds, boolean replays, boolean compiledBefore) {}

  void measure(PrintStream out) throws IOException {
    List<Drawn> drawn;
    try (Database results = Database.openForReading(database)) {
      // One for each package and topic, and the topics take turns, or the largest would fill it.
      drawn =
          results.list(
              """
          FROM (FROM changes WHERE run_id = (SELECT max(id) FROM runs) AND verdict = 'broken' AND error_file IS NOT NULL
          QUALIFY row_number() OVER (PARTITION BY package_key, topic ORDER BY md5(id || $1)) = 1)
          ORDER BY row_number() OVER (PARTITION BY topic ORDER BY md5(id || version || $1)), md5(id || $1) LIMIT $2
          """,
              row -> row.as(Drawn.class),
              "" + seed,
              size);
    }
    List<Cut> cuts = lab.inParallel(drawn, change -> cut(change, out));
    List<Long> sorted = cuts.stream().map(Cut::lines).sorted().toList();
    List<Double> times = cuts.stream().map(Cut::seconds).sorted().toList();
    out.printf(
        "%d of %d replay, drawn with seed %d, and in %d the first side has no error at all.%n"
            + "Their TypeScript has a median of %d lines, and at most %d. They took a median of %.1f s, and at most %.1f s.%n",
        cuts.stream().filter(Cut::replays).count(),
        drawn.size(),
        seed,
        cuts.stream().filter(Cut::compiledBefore).count(),
        sorted.get(sorted.size() / 2),
        sorted.get(sorted.size() - 1),
        times.get(times.size() / 2),
        times.get(times.size() - 1));
  }

  private Cut cut(Drawn change, PrintStream out) throws IOException {
    Path folder = lab.newFolder().resolve("repro");
    List<String> repro = List.of("repro", change.id(), "--package-version=" + change.version());
    // The cache of the comparison knows where its compilers are.
    String cache = "--cache=" + RunSettings.defaultCache(System.getenv()).toAbsolutePath();
    Cost cost =
        lab.typequake(
            repro, "--minimal", "--offline", cache, "--db=" + database, "--out=" + folder);
    Path own = folder.resolve("tsconfig.before.json");
    Path before = Files.exists(own) ? own : folder;
    String earlier = lab.compile(lab.oldTsc(), before).output();
    boolean replays =
        lab.compile(lab.nativeTsc(), folder).output().contains(change.code())
            && !earlier.contains(change.code());
    long lines = 0;
    for (File file : FileUtils.listFiles(folder.toFile(), null, true)) {
      lines +=
          FileKind.of(file.getName()).isTypeScript() ? Files.readAllLines(file.toPath()).size() : 0;
    }
    out.printf(
        "- %s %s: %d lines, %.1f s, %.1f s of CPU%s%n",
        change.id(),
        change.code(),
        lines,
        cost.wall(),
        cost.cpu(),
        replays ? "" : ", does not replay");
    return new Cut(lines, cost.wall(), replays, earlier.isBlank());
  }
}
