package typequake.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
      for (int at = 1; at < line.size(); at++) {
        successions.add(step(line.get(at - 1), line.get(at)));
      }
    }
    List<Path> drawn = new ArrayList<>(packages);
    Collections.shuffle(drawn, new Random(seed));
    List<NextRelease.Step> unchanged =
        drawn.stream().limit(size).map(each -> step(each, each)).toList();
    try (Database selves = run("selves", unchanged)) {
      out.printf(
          "%d packages against themselves: %d compared, %d changes.%n",
          size, Lab.count(selves, "releases", "true"), Lab.count(selves, "api_changes", "true"));
    }
    try (Database results = run("successions", successions)) {
      report(results, successions.size(), out);
      new Replays(lab, REPLAYED, seed).ofReleases(results, out);
    }
  }

  private static NextRelease.Step step(Path earlier, Path later) {
    return new NextRelease.Step(later.toString(), earlier.toString());
  }

  private static void report(Database results, int pairs, PrintStream out) {
    out.printf(
        "%d successions, %d compared. Rows: %d broken, %d undecided, %d safe.%n",
        pairs,
        Lab.count(results, "releases", "true"),
        Lab.count(results, "api_changes", "effect = 'broken'"),
        Lab.count(results, "api_changes", "effect = 'undecided'"),
        Lab.count(results, "api_changes", "effect = 'safe'"));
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

  private Database run(String name, List<NextRelease.Step> steps) {
    Path file = kept.resolve(name + ".duckdb");
    RunSettings settings = FromJava.settings(lab.file("build"), kept, lab.jobs());
    NextRelease.of(steps).run(file, settings, Progress.SILENT, note -> {});
    return Database.openForReading(file);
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
