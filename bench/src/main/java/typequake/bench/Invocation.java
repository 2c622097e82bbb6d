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
  private final String[] words;
  private @Nullable Path latest;

  /** A run that skipped packages would look fast, so at least {@code packages} must be analysed. */
  Invocation(Lab lab, int packages, String... words) {
    this.lab = lab;
    this.packages = packages;
    this.words = words;
  }

  Invocation with(String flag) {
    return new Invocation(lab, packages, Lab.words(List.of(words), flag).toArray(String[]::new));
  }

  @Override
  public Cost run() throws IOException {
    latest = lab.newFolder();
    return runIn(latest);
  }

  /** The same command on the database and the cache that its latest run left. */
  Step again() {
    return () -> runIn(requireNonNull(latest, "the first run has to come first"));
  }

  private Cost runIn(Path work) throws IOException {
    Path file = work.resolve("results.duckdb");
    Cost cost = lab.check(file, Lab.words(List.of(words), "--cache=" + work.resolve("cache")));
    try (Database results = Database.openForReading(file)) {
      long analysed = Lab.count(results, "packages", "status = 'analysed'");
      if (analysed < packages) {
        throw new IOException(words[0] + " analysed " + analysed + " of " + packages + " packages");
      }
    }
    return cost;
  }
}
