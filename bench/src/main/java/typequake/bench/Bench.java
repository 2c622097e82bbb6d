package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs measures, and prints them as one Markdown table. */
@Command(
    name = "bench/run",
    description = "Times typequake against loops of tsc.",
    subcommands = Truth.class)
public final class Bench implements Callable<Integer> {
  private enum Measure {
    SAMPLE,
    TAIL,
    TYPES,
    LARGE,
    DEEP,
    COMPARE,
    RELEASE,
    PROJECT,
    SCALE,
    COLD,
    QUERIES,
    OLD,
    CORPORA
  }

  @Parameters(
      paramLabel = "MEASURE",
      description = {
        "sample: the sample, against the native loop and the floor",
        "tail: 1,000 small packages, against the native loop",
        "types: the same for a tenth of --definitely-typed",
        "large: the same for two very large packages",
        "deep: a long chain of interfaces, and a deeply nested type",
        "compare: two compilers on the sample, against one tsc of each",
        "release: earlier releases of some packages against theirs in the sample, against two scans",
        "project: two comparisons of an application, against plain runs of tsc",
        "scale: 10,000 against 1,000, memory, and the unchanged re-run",
        "cold: one package, against one run of tsc 5.9.3",
        "queries: each named query over a million findings",
        "old: both corpora against the loop of tsc 5.9.3, one round",
        "corpora: only write the long tails, for --keep",
        "The default is all of them."
      })
  private List<Measure> wanted = new ArrayList<>();

  @Option(names = "--rounds", description = "Rounds of each measure (default: ${DEFAULT-VALUE}).")
  private int rounds = 3;

  @Option(names = "--jobs", description = "Jobs on both sides (default: ${DEFAULT-VALUE}).")
  private int jobs = 2;

  @Option(
      names = "--stride",
      description =
          "Time a loop on every Nth package of a large corpus, and scale it up. 1 runs all (default: ${DEFAULT-VALUE}).")
  private int stride = 10;

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Keep the long tails here, and reuse them. Scan one with --installed.")
  private @Nullable Path keep;

  @Option(
      names = "--definitely-typed",
      paramLabel = "DIR",
      description = "The checkout for the measure types.")
  private @Nullable Path checkout;

  @Option(names = "--help", usageHelp = true, description = "Show this.")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    if (rounds < 1 || jobs < 1 || stride < 1) {
      System.err.println("--rounds, --jobs and --stride must be at least 1");
      return 2;
    }
    try (Lab lab = new Lab(Path.of(System.getProperty("typequake.checkout")), jobs)) {
      Path corpora = keep == null ? lab.newFolder() : Files.createDirectories(keep).toRealPath();
      Table table = new Table(System.out);
      Measures measures = new Measures(lab, corpora, rounds, stride, table);
      Extremes extremes = new Extremes(lab, rounds, table);
      List<String> times = new ArrayList<>();
      for (Measure measure : wanted.isEmpty() ? List.of(Measure.values()) : wanted) {
        long start = System.nanoTime();
        switch (measure) {
          case SAMPLE -> measures.sample();
          case TAIL -> measures.longTail();
          case TYPES -> {
            if (checkout == null) {
              System.err.println("types was left out: it needs --definitely-typed");
            } else {
              measures.definitelyTyped(checkout.toRealPath());
            }
          }
          case LARGE -> measures.large();
          case DEEP -> {
            extremes.chain();
            extremes.nesting();
          }
          case COMPARE -> measures.comparison();
          case RELEASE -> measures.releases();
          case PROJECT -> measures.project();
          case SCALE -> measures.scale();
          case COLD -> measures.coldStart();
          case QUERIES -> measures.queries();
          case OLD -> measures.oldCompiler();
          case CORPORA -> measures.writeCorpora();
        }
        times.add(
            "`%s` %.0f s"
                .formatted(
                    measure.name().toLowerCase(Locale.ROOT), (System.nanoTime() - start) / 1e9));
      }
      System.out.printf(
          "%n%d jobs on %d cores. Measuring took: %s.%n",
          jobs, Runtime.getRuntime().availableProcessors(), String.join(", ", times));
    }
    return 0;
  }
}
