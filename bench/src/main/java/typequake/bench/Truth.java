package typequake.bench;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures whether answers are right, on code that people wrote. */
@Command(name = "truth", description = "Judges typequake's answers on DefinitelyTyped.")
final class Truth implements Callable<Integer> {
  private enum Measure {
    AGREEMENT,
    REPLAYS,
    MENDED,
    RELEASES,
    MINIMAL
  }

  @Parameters(
      index = "0",
      paramLabel = "MEASURE",
      description = {
        "agreement CHECKOUT: compare --quick against a plain tsc",
        "replays DATABASE: the reproductions of a scan's findings",
        "mended DATABASE: what maintainers mended between two dated scans",
        "releases CHECKOUT: old versions against their successors, and packages against themselves",
        "minimal DATABASE: the smallest reproductions of a comparison from 5.9.3 to 7.1.2"
      })
  private Measure measure = Measure.AGREEMENT;

  @Parameters(index = "1", paramLabel = "PATH", description = "The checkout or the database.")
  private Path path = Path.of("");

  @Option(
      names = "--size",
      description =
          "How many to draw (default: 300 packages, 500 findings, 200 releases, 30 changes).")
  private @Nullable Integer size;

  @Option(names = "--seed", description = "Decides the draw (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(names = "--jobs", description = "Compilers at once (default: ${DEFAULT-VALUE}).")
  private int jobs = 2;

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Keeps the answers there for the next run on an unchanged checkout.")
  private @Nullable Path kept;

  @Option(names = "--help", usageHelp = true, description = "Show this.")
  boolean help;

  @Override
  public Integer call() throws IOException {
    try (Lab lab = new Lab(Path.of(System.getProperty("typequake.checkout")), jobs)) {
      switch (measure) {
        case AGREEMENT ->
            new Agreement(lab, path.toRealPath(), requireNonNullElse(size, 300), seed, store(lab))
                .measure(System.out);
        case RELEASES ->
            new ReleaseTruth(
                    lab, path.toRealPath(), requireNonNullElse(size, 200), seed, store(lab))
                .measure(System.out);
        case REPLAYS ->
            new Replays(lab, path, requireNonNullElse(size, 500), seed).measure(System.out);
        case MINIMAL ->
            new MinimalTruth(lab, path.toRealPath(), requireNonNullElse(size, 30), seed)
                .measure(System.out);
        case MENDED -> new Mended(lab, path).measure(System.out);
      }
    }
    return 0;
  }

  private Path store(Lab lab) throws IOException {
    return kept == null ? lab.newFolder() : Files.createDirectories(kept.toAbsolutePath());
  }
}
