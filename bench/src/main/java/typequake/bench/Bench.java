package typequake.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import typequake.model.Labelled;

/** Runs measures, and prints them as one Markdown table. */
@Command(
    name = "bench/run",
    description = "Times typequake against loops of tsc.",
    subcommands = Truth.class)
public final class Bench implements Callable<Integer> {
  /** A measure, with its line in the help. */
  @SuppressWarnings("ImmutableEnumChecker")
  private enum Measure implements Labelled {
    TARGETS(measures -> {}, "the seven from next to patches"),
    NEXT(
        target(Targets::comparisonsOfCheckout),
        "two quick comparisons of a fortieth of --definitely-typed"),
    SAMPLE(target(Targets::sample), "scans of the sample, against the native loop"),
    TYPES(target(Targets::scanOfCheckout), "the same for a tenth of --definitely-typed"),
    LARGE(target(Targets::large), "the same for two very large packages"),
    COMPARE(target(Targets::comparison), "two compilers on the sample, against one tsc of each"),
    COLD(target(Targets::coldStart), "a scan and a release of one small package, against attw"),
    PATCHES(target(Targets::patches), "a project with 600 patchable dependencies, against 60"),
    COMMANDS(Measures::commands, "each command, on a small and on a large package"),
    TAIL(Measures::longTail, "1,000 small packages, against the native loop"),
    DEEP(Measures::deep, "a long chain of interfaces, and a deeply nested type"),

    PROJECT(Measures::project, "two comparisons of an application, against plain runs of tsc"),
    SCALE(Measures::scale, "10,000 against 1,000, memory, and the unchanged re-run"),
    QUERIES(Measures::queries, "each named query over a million findings");

    final IOConsumer<Measures> rows;
    final String summary;

    Measure(IOConsumer<Measures> rows, String summary) {
      this.rows = rows;
      this.summary = summary;
    }

    private static IOConsumer<Measures> target(IOConsumer<Targets> rows) {
      return measures -> rows.accept(measures.targets());
    }

    Stream<Measure> parts() {
      return this == TARGETS ? EnumSet.range(NEXT, PATCHES).stream() : Stream.of(this);
    }
  }

  @Parameters(paramLabel = "MEASURE", description = "Some of those below (default: all).")
  private List<Measure> wanted = new ArrayList<>();

  @Option(names = "--rounds", description = "Rounds of each measure (default: ${DEFAULT-VALUE}).")
  private int rounds = 3;

  @Option(
      names = "--jobs",
      scope = ScopeType.INHERIT,
      description = "Jobs on both sides (default: ${DEFAULT-VALUE}).")
  int jobs = 2;

  @Option(
      names = "--stride",
      description =
          "Time a loop on every Nth package of a large corpus, and scale it up. 1 runs all (default: ${DEFAULT-VALUE}).")
  private int stride = 10;

  @Option(
      names = "--keep",
      scope = ScopeType.INHERIT,
      paramLabel = "DIR",
      description =
          "Keep long tails, installs and the answers on a checkout here for the next run.")
  @Nullable Path keep;

  @Option(
      names = "--definitely-typed",
      paramLabel = "DIR",
      description = "The checkout for the measures next and types.")
  private @Nullable Path checkout;

  @Option(names = "--help", scope = ScopeType.INHERIT, usageHelp = true, description = "Show this.")
  boolean help;

  public static void main(String[] arguments) {
    CommandLine command = new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true);
    Stream<String> lines =
        Stream.of(Measure.values()).map(each -> "  " + each.label() + ": " + each.summary);
    command
        .getCommandSpec()
        .usageMessage()
        .footerHeading("Measures:%n")
        .footer(lines.toArray(String[]::new));
    System.exit(command.execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    if (rounds < 1 || jobs < 1 || stride < 1) {
      System.err.println("--rounds, --jobs and --stride must be at least 1");
      return 2;
    }
    Stream<Measure> named = wanted.isEmpty() ? Stream.of(Measure.values()) : wanted.stream();
    List<Measure> chosen = new ArrayList<>(named.flatMap(Measure::parts).distinct().toList());
    if (checkout == null && chosen.removeAll(List.of(Measure.NEXT, Measure.TYPES))) {
      System.err.println("next and types are left out: they need --definitely-typed");
    }
    int exitCode = 0;
    try (Lab lab = Lab.open(jobs)) {
      Table table = new Table(System.out, rounds);
      table.printHead();
      Measures measures =
          new Measures(lab, table, lab.keptIn(keep), new Targets(lab, table, stride, checkout));
      List<String> times = new ArrayList<>();
      for (Measure measure : chosen) {
        long start = System.nanoTime();
        try {
          measure.rows.accept(measures);
        } catch (IOException e) {
          System.out.println("| `" + measure.label() + "` | **failed** |");
          System.err.println(measure.label() + " failed: " + e.getMessage());
          exitCode = 1;
        }
        times.add("`%s` %.0f s".formatted(measure.label(), (System.nanoTime() - start) / 1e9));
      }
      System.out.printf(
          "%n%d jobs on %d cores. Measuring took: %s.%n",
          jobs, Runtime.getRuntime().availableProcessors(), String.join(", ", times));
    }
    return exitCode;
  }
}
