package typequake.runner;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.Coverage;
import typequake.model.RunFailure;
import typequake.queries.Estimate;
import typequake.queries.Findings;
import typequake.queries.StoredFinding;
import typequake.queries.StoredGaps;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRelease;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.runner.compare.Compare;
import typequake.runner.compare.NextRelease;
import typequake.runner.compare.Variation;

/**
 * Scans and compares from Java.
 *
 * <pre>{@code
 * Typequake typequake = Typequake.at(Path.of("/opt/typequake"), Path.of("results.duckdb"));
 * Typequake.Scanned scanned = typequake.scan("./my-package", "zod@4");
 * scanned.findings().forEach(finding -> System.out.println(finding.message()));
 * }</pre>
 *
 * <p>Every method throws {@link RunFailure} if the call cannot work, or the run broke down. {@link
 * Scan} and {@link Compare} take the options that these methods leave at their defaults.
 */
public record Typequake(RunSettings settings, Path database) {

  /** Findings mean "nothing else" only where the coverage has no {@code obstacle()}. */
  public record Scanned(
      int run,
      List<StoredPackage> packages,
      List<StoredFinding> findings,
      Coverage.Tally coverage) {}

  /** The view {@code changes} has the rows behind the estimate. */
  public record Compared(int run, List<StoredPackage> packages, Estimate estimate) {}

  /**
   * With the defaults of the command.
   *
   * @param home the unpacked distribution
   */
  public static Typequake at(Path home, Path database) {
    return new Typequake(
        new RunSettings(
            home,
            RunSettings.VERSION,
            Path.of(""),
            System.getenv(),
            RunSettings.defaultCache(System.getenv()),
            null,
            false,
            RunSettings.DEFAULT_JOBS,
            Duration.ofSeconds(RunSettings.DEFAULT_TIMEOUT_SECONDS)),
        database);
  }

  /** Runs all rules on folders, files, archives or packages of the registry. */
  public Scanned scan(String... sources) {
    int run = Scan.of(Selection.of(sources)).run(database, settings, Progress.SILENT);
    try (Database results = Database.openForReading(database)) {
      List<StoredFinding> findings = new ArrayList<>();
      Findings.forEach(results, run, Severity.NOTE, (finding, text) -> findings.add(finding));
      return new Scanned(
          run, StoredPackage.of(results, run), findings, StoredGaps.tally(results, run));
    }
  }

  /** Compares two compilers, each a version, a tag or a path. */
  public Compared compare(String from, String to, String... sources) {
    int run =
        Compare.of(Selection.of(sources), new Variation(from, to, List.of(), null))
            .run(database, settings, Progress.SILENT);
    try (Database results = Database.openForReading(database)) {
      return new Compared(run, StoredPackage.of(results, run), Estimate.of(results, run));
    }
  }

  /** Compares a release with an earlier one; null stands for the highest published below it. */
  public List<StoredRelease> release(String source, @Nullable String against) {
    int run =
        NextRelease.of(List.of(new NextRelease.Step(source, against)))
            .run(database, settings, Progress.SILENT, note -> {});
    try (Database results = Database.openForReading(database)) {
      return StoredRelease.of(results, run);
    }
  }
}
