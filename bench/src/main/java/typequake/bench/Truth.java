package typequake.bench;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** Measures whether answers are right, on code that people wrote. */
@Command(name = "truth", description = "Judges typequake's answers on published types.")
final class Truth implements Callable<Integer> {
  private enum Measure {
    AGREEMENT,
    BREAKS,
    REPLAYS,
    MENDED,
    RELEASES,
    MINIMAL,
    REPORTS
  }

  @Parameters(
      index = "0",
      paramLabel = "MEASURE",
      description = {
        "agreement CHECKOUT|PROJECT: what passed 5.9.3 and fails 7.1.2, against a plain tsc",
        "breaks CHECKOUT: the breaks of 5.9.3 and of an option, in packages that pass 4.8.4",
        "replays DATABASE: the reproductions of a scan's findings",
        "replays SITE: the cards of a written site, from their text alone, with npm and tsc",
        "mended DATABASE: what maintainers mended between two dated scans",
        "releases [CSV]: which labelled releases the gate stops (default: bench/releases.csv)",
        "releases CHECKOUT: old versions against their successors, and packages against themselves",
        "minimal DATABASE: the smallest reproductions of a comparison from 5.9.3 to 7.1.2",
        "reports [CSV]: which publicly reported faults a scan prints (default: bench/reports.csv)"
      })
  private Measure measure = Measure.AGREEMENT;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATH",
      description = "What the measure reads.")
  private @Nullable Path path;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Only these packages, or the rows of these sets.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--size",
      description =
          "How many to draw (default: 300 packages, 500 findings, 200 releases, 30 changes, 20 cards of each kind).")
  private @Nullable Integer size;

  @Option(names = "--seed", description = "Decides the draw (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @ParentCommand private Bench bench = new Bench();

  @Override
  public Integer call() throws IOException {
    if (path == null && measure != Measure.REPORTS && measure != Measure.RELEASES) {
      System.err.println("this measure needs a checkout, a database or a site");
      return 2;
    }
    try (Lab lab = Lab.open(bench.jobs)) {
      String list = measure == Measure.RELEASES ? "bench/releases.csv" : "bench/reports.csv";
      Path real = requireNonNullElse(path, lab.file(list)).toRealPath();
      Path kept = lab.keptIn(bench.keep);
      Draw draw = new Draw(lab, real, seed, kept);
      switch (measure) {
        case AGREEMENT -> new OutcomeAgreement(lab, draw, sizeOr(300), only).measure(System.out);
        case BREAKS -> new Agreement(lab, draw, sizeOr(300)).measure(System.out);
        case RELEASES -> {
          if (Files.isDirectory(real)) {
            new ReleaseTruth(lab, real, sizeOr(200), seed, kept).measure(System.out);
          } else {
            return new GateTruth(lab, kept).measure(Pair.read(real, only), System.out) ? 0 : 1;
          }
        }
        case REPLAYS -> {
          if (Files.isDirectory(real)) {
            return new Replays(lab, sizeOr(20), seed).ofCards(real, System.out) ? 0 : 1;
          }
          new Replays(lab, sizeOr(500), seed).ofFindings(real, System.out);
        }
        case MINIMAL -> new MinimalTruth(lab, real, sizeOr(30), seed).measure(System.out);
        case MENDED -> new Mended(lab, real).measure(System.out);
        case REPORTS -> new ReportTruth(lab, kept).measure(Pair.read(real, only), System.out);
      }
    }
    return 0;
  }

  private int sizeOr(int usual) {
    return requireNonNullElse(size, usual);
  }
}
