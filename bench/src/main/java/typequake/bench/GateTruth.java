package typequake.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import typequake.results.store.Database;

/** Runs the release gate, with its defaults, on pairs that are labelled `breaks` or `harmless`. */
record GateTruth(Lab lab, Path folder) {
  private static final int SHOWN_LINES = 60;

  private record Answer(
      boolean breaks, int exitCode, long rows, long broken, long undecided, double seconds) {
    /** A gap stops a release too. */
    boolean stopped() {
      return exitCode != 0;
    }

    boolean agrees() {
      return breaks ? exitCode == 1 && broken > 0 : !stopped();
    }
  }

  /** Whether each pair could be installed and run. One that could not is in no figure. */
  boolean measure(List<Pair> pairs, PrintStream out) throws IOException {
    Map<String, List<Answer>> sets = new TreeMap<>();
    int failed = 0;
    for (Pair pair : pairs) {
      Optional<Answer> answer = ask(pair, out);
      if (answer.isPresent()) {
        sets.computeIfAbsent(pair.row().get("set"), set -> new ArrayList<>()).add(answer.get());
      } else {
        failed++;
      }
    }
    sets.forEach((set, answers) -> summarize(set, answers, out));
    if (failed > 0) {
      out.printf("%n**%d of %d pairs could not be run.**%n", failed, pairs.size());
    }
    return failed == 0;
  }

  private Optional<Answer> ask(Pair pair, PrintStream out) throws IOException {
    String label = pair.row().get("label");
    if (!List.of("breaks", "harmless").contains(label)) {
      throw new IOException(pair.release("later") + " has the unknown label " + label);
    }
    out.printf("- %s to %s, %s: ", pair.release("earlier"), pair.row().get("later"), label);
    Optional<Path> earlier = pair.install(lab, folder, "earlier");
    Optional<Path> later = pair.install(lab, folder, "later");
    if (earlier.isEmpty() || later.isEmpty()) {
      out.println("**not installed**");
      return Optional.empty();
    }
    Path database = lab.newFolder().resolve("results.duckdb");
    List<String> flags =
        List.of(
            "--against=" + earlier.get(), "--offline", "--jobs=" + lab.jobs(), "--db=" + database);
    long start = System.nanoTime();
    Lab.Outcome outcome = lab.run(Lab.words(lab.launcher(), "release", later.get(), flags));
    double seconds = (System.nanoTime() - start) / 1e9;
    if (!List.of(0, 1, 3).contains(outcome.exitCode()) || !database.toFile().exists()) {
      out.printf("**failed** with exit %d%n%s", outcome.exitCode(), outcome.output().indent(4));
      return Optional.empty();
    }
    try (Database results = Database.openForReading(database)) {
      Answer answer =
          new Answer(
              label.equals("breaks"),
              outcome.exitCode(),
              Lab.count(results, "api_changes", "true"),
              Lab.count(results, "api_changes", "effect = 'broken'"),
              Lab.count(results, "api_changes", "effect = 'undecided'"),
              seconds);
      out.printf(
          "exit %d, %d rows, %d broken, %d undecided, %.1f s%n",
          answer.exitCode(), answer.rows(), answer.broken(), answer.undecided(), seconds);
      if (!answer.agrees()) {
        out.printf("  **disagrees** with: %s%n", pair.row().get("reason"));
        outcome.output().lines().limit(SHOWN_LINES).forEach(line -> out.println("    " + line));
      }
      return Optional.of(answer);
    }
  }

  private static void summarize(String set, List<Answer> all, PrintStream out) {
    out.printf(
        """

        The set `%s`:
        - breaking pairs stopped: %d of %d, %d of them by a proven break
        - harmless pairs stopped: %d of %d
        - exits 3, which count as stops: %d of %d
        - rows: %d, of which %d are undecided
        - time: %.0f s, and %.0f s for the slowest pair
        """,
        set,
        count(all, each -> each.breaks() && each.stopped()),
        count(all, Answer::breaks),
        count(all, each -> each.breaks() && each.agrees()),
        count(all, each -> !each.breaks() && each.stopped()),
        count(all, each -> !each.breaks()),
        count(all, each -> each.exitCode() == 3),
        all.size(),
        all.stream().mapToLong(Answer::rows).sum(),
        all.stream().mapToLong(Answer::undecided).sum(),
        all.stream().mapToDouble(Answer::seconds).sum(),
        all.stream().mapToDouble(Answer::seconds).max().orElse(0));
  }

  private static long count(List<Answer> answers, Predicate<Answer> which) {
    return answers.stream().filter(which).count();
  }
}
