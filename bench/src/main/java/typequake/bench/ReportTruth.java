package typequake.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.results.store.Database;

/** Counts the reported faults that a plain scan prints, and those that go away once mended. */
record ReportTruth(Lab lab, Path folder) {
  private static final String FAULTY = "faulty";
  private static final String MENDED = "mended";

  private enum Verdict {
    MISSED,
    PRINTED,
    GOES_AWAY
  }

  private record Printed(String rule, String file, String message, String words) {
    /** A later release may have moved the file, or changed a name in the message. */
    boolean isLike(Printed other) {
      return rule.equals(other.rule) && (file.equals(other.file) || message.equals(other.message));
    }
  }

  void measure(List<Pair> reports, PrintStream out) throws IOException {
    Path database = lab.newFolder().resolve("results.duckdb");
    List<Path> releases = new ArrayList<>();
    for (String side : List.of(FAULTY, MENDED)) {
      lab.inParallel(reports, report -> report.install(lab, folder, side))
          .forEach(installed -> installed.ifPresent(releases::add));
    }
    List<String> flags =
        List.of("--offline", "--no-facts", "--jobs=" + lab.jobs(), "--db=" + database);
    // A scan that could check no package fails too, but it stores why.
    Lab.Outcome outcome = lab.run(Lab.words(lab.launcher(), "scan", flags, releases));
    if (!Files.exists(database)) {
      throw new IOException("the scan failed: " + outcome.output());
    }
    Map<String, List<Verdict>> sets = new TreeMap<>();
    try (Database results = Database.openForReading(database)) {
      for (Pair report : reports) {
        sets.computeIfAbsent(report.row().get("set"), set -> new ArrayList<>())
            .add(judge(report, results, out));
      }
    }
    sets.forEach(
        (set, all) ->
            out.printf(
                "%nOf %d reports in the set `%s`, %d are printed, and %d of those go away when mended.%n",
                all.size(),
                set,
                all.stream().filter(each -> each != Verdict.MISSED).count(),
                all.stream().filter(each -> each == Verdict.GOES_AWAY).count()));
  }

  private static Verdict judge(Pair report, Database results, PrintStream out) {
    out.printf("- %s: %s%n", report.release(FAULTY), report.row().get("fault"));
    List<Printed> matches =
        named(report, FAULTY, results).stream()
            .filter(each -> liesIn(report, each.file()))
            .toList();
    if (matches.isEmpty()) {
      out.printf("  **missed** (%s)%n", status(report, FAULTY, results));
      return Verdict.MISSED;
    }
    List<Printed> remaining = named(report, MENDED, results);
    Optional<Printed> gone =
        matches.stream().filter(each -> remaining.stream().noneMatch(each::isLike)).findFirst();
    Printed shown = gone.orElse(matches.get(0));
    String status = status(report, MENDED, results);
    boolean goesAway = gone.isPresent() && List.of("analysed", "incomplete").contains(status);
    out.printf("  printed by `%s` in %s: %s%n", shown.rule(), shown.file(), shown.message());
    out.printf(
        "  %s in %s (%s)%n",
        goesAway ? "gone" : "**not shown to be gone**", report.release(MENDED), status);
    return goesAway ? Verdict.GOES_AWAY : Verdict.PRINTED;
  }

  private static String status(Pair report, String side, Database results) {
    String query = "SELECT status FROM packages WHERE package_key = ?";
    return results.list(query, row -> row.text("status"), report.release(side)).stream()
        .findFirst()
        .orElse("not installed");
  }

  /** The errors and warnings of one side that have the report's words. */
  private static List<Printed> named(Pair report, String side, Database results) {
    return results
        .list(
            """
        SELECT rule, file, message, concat_ws(chr(10), symbol, message, code, file) AS words
        FROM findings WHERE package_key = ? AND severity <> 'note' AND proof = 'proven'
        ORDER BY severity, file, line, rule
        """,
            row -> row.as(Printed.class),
            report.release(side))
        .stream()
        .filter(each -> isNamedIn(report, each.words()))
        .toList();
  }

  /** The report names files and folders. Any fault can also show in the README. */
  private static boolean liesIn(Pair report, String file) {
    return file.equalsIgnoreCase("README.md")
        || Stream.of(report.row().get("files").split(" ", -1)).anyMatch(file::startsWith);
  }

  /** The column {@code words} has patterns, joined by an ampersand, that must all be found. */
  private static boolean isNamedIn(Pair report, String text) {
    return Stream.of(report.row().get("words").split(" & ", -1))
        .allMatch(words -> Pattern.compile(words, Pattern.MULTILINE).matcher(text).find());
  }
}
