package typequake.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.queries.replay.ReplayReader;
import typequake.queries.replay.StoredReplay;
import typequake.report.Reproduction;
import typequake.results.store.Database;
import typequake.runner.Progress;
import typequake.runner.RunSettings;
import typequake.runner.compare.NextRelease;

/**
 * Compares each old version in a checkout with its successor, and some packages with themselves.
 */
record ReleaseTruth(Lab lab, Path checkout, int size, long seed, Path kept) {
  private static final Pattern OLD_VERSION = Pattern.compile("v(\\d+)(?:\\.(\\d+))?");
  private static final int REPLAYED = 200;

  void measure(PrintStream out) throws IOException {
    List<Path> packages = children(checkout.resolve("types"));
    List<NextRelease.Step> successions = new ArrayList<>();
    for (Path latest : packages) {
      List<Path> line =
          Stream.concat(
                  children(latest).stream()
                      .filter(folder -> numberOf(folder) >= 0)
                      .sorted(Comparator.comparingInt(ReleaseTruth::numberOf)),
                  Stream.of(latest))
              .toList();
      IntStream.range(1, line.size())
          .forEach(
              at ->
                  successions.add(
                      new NextRelease.Step(line.get(at).toString(), line.get(at - 1).toString())));
    }
    List<Path> drawn = new ArrayList<>(packages);
    Collections.shuffle(drawn, new Random(seed));
    try (Database selves =
        run(
            "selves",
            drawn.stream()
                .limit(size)
                .map(folder -> new NextRelease.Step(folder.toString(), folder.toString()))
                .toList())) {
      out.printf(
          "%d packages against themselves: %d compared, %d changes.%n",
          size, count(selves, "releases"), count(selves, "api_changes"));
    }
    try (Database results = run("successions", successions)) {
      report(results, successions.size(), out);
      replay(results, out);
    }
  }

  private static void report(Database results, int pairs, PrintStream out) {
    out.printf(
        "%d successions, %d compared. Rows: %d broken, %d undecided, %d safe.%n",
        pairs,
        count(results, "releases"),
        count(results, "api_changes", "effect = 'broken'"),
        count(results, "api_changes", "effect = 'undecided'"),
        count(results, "api_changes", "effect = 'safe'"));
    // Failing tests are rows themselves, so only the generated proofs can miss them.
    List<String> verdicts =
        results.list(
            """
        SELECT r.package || '@' || r.version AS label, EXISTS (
            FROM api_changes a JOIN changes c USING (run_id, package_key, id)
            WHERE a.run_id = r.run_id AND a.package_key = r.package_key AND c.evidence <> 'tests') AS found
        FROM releases r SEMI JOIN (FROM changes WHERE evidence = 'tests' AND verdict = 'broken') USING (run_id, package_key)
        WHERE r.run_id = (SELECT max(id) FROM runs) ORDER BY label
        """,
            row -> row.flag("found") ? "" : row.text("label"));
    List<String> missed = verdicts.stream().filter(label -> !label.isEmpty()).toList();
    out.printf(
        "The old tests fail in %d. A break is proven without them in %d, and not in: %s%n",
        verdicts.size(), verdicts.size() - missed.size(), String.join(", ", missed));
  }

  private void replay(Database results, PrintStream out) throws IOException {
    Map<Path, StoredReplay> written = new LinkedHashMap<>();
    for (List<String> each :
        results.list(
            """
        SELECT id, version FROM api_changes JOIN releases USING (run_id, package_key)
        WHERE proof IS NOT NULL AND run_id = (SELECT max(id) FROM runs) ORDER BY md5(id || version || ?) LIMIT ?
        """,
            row -> List.of(row.text("id"), row.text("version")),
            "" + seed,
            REPLAYED)) {
      StoredReplay change =
          new ReplayReader(results, each.get(0), null, each.get(1)).change().orElseThrow();
      Path folder = lab.newFolder();
      new Reproduction(change).writeTo(folder);
      written.put(folder, change);
    }
    Queue<String> faults = new ConcurrentLinkedQueue<>();
    Workload.inParallel(
        List.copyOf(written.keySet()),
        lab.jobs(),
        folder -> {
          StoredReplay change = requireNonNull(written.get(folder));
          String file = change.error().file() + "(";
          if (errors(folder.resolve("before")).contains(file) || !errors(folder).contains(file)) {
            faults.add(
                "- "
                    + ((StoredReplay.OfChange) change.subject()).id()
                    + " in "
                    + change.packageLabel());
          }
        });
    out.printf(
        "%d of %d proofs replay, drawn with seed %d.%n",
        written.size() - faults.size(), written.size(), seed);
    faults.forEach(out::println);
  }

  private String errors(Path project) throws IOException {
    return Files.readString(
        lab.run(
                Stream.concat(
                        lab.nativeTsc().stream(),
                        Stream.of("-p", project.toString(), "--pretty", "false"))
                    .toList())
            .output());
  }

  private Database run(String name, List<NextRelease.Step> steps) {
    Path file = kept.resolve(name + ".duckdb");
    NextRelease.of(steps)
        .run(
            file,
            new RunSettings(
                requireNonNull(lab.engine().getParent()),
                "bench",
                kept,
                Map.of("PATH", System.getenv("PATH")),
                kept.resolve("cache"),
                null,
                true,
                lab.jobs(),
                Duration.ofMinutes(10)),
            Progress.SILENT,
            note -> {});
    return Database.openForReading(file);
  }

  private static long count(Database results, String view) {
    return count(results, view, "true");
  }

  private static long count(Database results, String view, String condition) {
    return results.number(
        "SELECT count(*) FROM "
            + view
            + " WHERE run_id = (SELECT max(id) FROM runs) AND "
            + condition);
  }

  /** Orders the folders of old versions; -1 for any other. */
  private static int numberOf(Path folder) {
    Matcher name = OLD_VERSION.matcher(String.valueOf(folder.getFileName()));
    return name.matches()
        ? 1000 * Integer.parseInt(name.group(1))
            + Integer.parseInt(Objects.requireNonNullElse(name.group(2), "0"))
        : -1;
  }

  private static List<Path> children(Path parent) throws IOException {
    try (Stream<Path> paths = Files.list(parent)) {
      return paths.filter(folder -> Files.exists(folder.resolve("index.d.ts"))).sorted().toList();
    }
  }
}
