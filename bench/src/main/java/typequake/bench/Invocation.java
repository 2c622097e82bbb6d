package typequake.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.results.store.Database;

/** A command of typequake that checks packages. Each run has an empty database and cache. */
final class Invocation implements Step {
  private final Lab lab;
  private final int packages;
  private final List<String> words;
  private @Nullable Path latest;

  /** A run that skipped packages would look fast, so at least {@code packages} must be analysed. */
  Invocation(Lab lab, int packages, Object... words) {
    this.lab = lab;
    this.packages = packages;
    this.words = Lab.words(words);
  }

  static Invocation scan(Lab lab, Path onePackage) {
    return new Invocation(lab, 1, "scan", onePackage);
  }

  static Invocation scan(Lab lab, Workload workload) {
    return new Invocation(lab, workload.total(), "scan", "--installed=" + workload.project());
  }

  /** With a new baseline for each run, so that a break is no failure. */
  static Step release(Lab lab, Path next, Path earlier) {
    Invocation release =
        new Invocation(lab, 1, "release", next, "--against=" + earlier, "--update-baseline");
    return () -> release.with("--baseline=" + lab.newFolder().resolve("all.json")).run();
  }

  Invocation with(String... flags) {
    return new Invocation(lab, packages, words, List.of(flags));
  }

  /** The comparison from 5.9.3 to 7.1.2. */
  Invocation upgrading() {
    return with("--from=" + lab.compiler("5.9"), "--to=" + lab.compiler("7.1"));
  }

  /** The same, which also has to store so many rows of a view. */
  Step storing(int rows, String view) {
    return () -> {
      Cost cost = run();
      require(rows, view, "true");
      return cost;
    };
  }

  /** That of its latest run. */
  Path database() {
    return requireNonNull(latest, "the first run has to come first").resolve("results.duckdb");
  }

  @Override
  public Cost run() throws IOException {
    latest = lab.newFolder();
    return again().run();
  }

  /** The same command on the database and the cache that its latest run left. */
  Step again() {
    return () -> {
      Path cache = database().resolveSibling("cache");
      Cost cost = lab.check(database(), words, "--cache=" + cache);
      require(packages, "packages", "status = 'analysed'");
      return cost;
    };
  }

  private void require(int rows, String view, String condition) throws IOException {
    try (Database results = Database.openForReading(database())) {
      long stored = Lab.count(results, view, condition);
      if (stored < rows) {
        throw new IOException(
            "%s stored %d of %d %s where %s"
                .formatted(words.get(0), stored, rows, view, condition));
      }
    }
  }
}
