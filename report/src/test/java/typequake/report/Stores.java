package typequake.report;

import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import typequake.model.Change;
import typequake.model.Comparison;
import typequake.model.Location;
import typequake.model.RuleInfo;
import typequake.model.RunInfo;
import typequake.model.RunKind;
import typequake.model.Status;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Reuse;
import typequake.results.store.RunWriter;

/** Fills real databases for the tests. */
public final class Stores {
  public static final RuleInfo BREAKS = rule("breaks", Severity.ERROR);
  public static final RuleInfo WOBBLES = rule("wobbles", Severity.WARNING);
  public static final RuleInfo HINTS = rule("hints", Severity.NOTE);
  public static final List<RuleInfo> RULES = List.of(BREAKS, WOBBLES, HINTS);

  /** Markup for a browser, Markdown, a table and a terminal at once. */
  public static final String MARKUP =
      "</script><img src=x onerror=alert(1)>\"' [a](b) @everyone a|b `c \u001b[2J\u202e";

  private Stores() {}

  private static RuleInfo rule(String id, Severity severity) {
    String page =
        "# "
            + id
            + "\n\n## What breaks\nA `call` fails. <b>Raw</b>\n\n## Example\n```ts\npad(1);\n```\n\n## Fix\n- Widen it.\n";
    return new RuleInfo(id, "calls", severity, "A call that " + id + ".", "1", page);
  }

  public static Path scan(Path file, PackageSketch... packages) {
    return scan(file, null, packages);
  }

  private static Path scan(Path file, LocalDate asOf, PackageSketch[] packages) {
    return add(
        file,
        new RunInfo(
            RunKind.SCAN, "7.1.2", "{\"strict\":true}", corpus(asOf), "0.1.0", RULES, null, false),
        packages);
  }

  private static void scanAsOf(String date, Path file, PackageSketch... packages) {
    scan(file, LocalDate.parse(date), packages);
  }

  public static Path compare(Path file, PackageSketch... packages) {
    RunInfo.Sides sides =
        new RunInfo.Sides(
            "TypeScript 5.9.3",
            "TypeScript 7.1.2",
            "5.9.3",
            "7.1.2",
            RunInfo.Varied.COMPILER,
            null);
    return add(
        file,
        new RunInfo(RunKind.COMPARE, "7.1.2", "{}", corpus(null), "0.1.0", List.of(), sides, false),
        packages);
  }

  private static RunInfo.Corpus corpus(LocalDate asOf) {
    return new RunInfo.Corpus("corpus", null, asOf, 1, 1, false, null);
  }

  private static Path add(Path file, RunInfo run, PackageSketch... packages) {
    try (Database database = Database.openForWriting(file);
        RunWriter writer = RunWriter.begin(database, run, Reuse.NOTHING, Clock.systemUTC())) {
      for (PackageSketch sketch : packages) {
        writer
            .comparison()
            .add(
                sketch.info(),
                new Comparison(
                    sketch.analysis(run.rules()),
                    sketch.changes,
                    List.of(),
                    sketch.refusals,
                    null,
                    Comparison.Repairs.NONE,
                    sketch.errors()));
      }
      writer.finish();
    }
    return file;
  }

  /** Runs 1 and 2 are scans, and runs 3 and 4 are comparisons. */
  public static Path ecosystem(Path file) {
    scanAsOf(
        "2020-07-04",
        file,
        new PackageSketch("@types/base", "1.9.0").proven("b1", BREAKS).proven("b0", WOBBLES),
        new PackageSketch("slow", "1.0.0").proven("s1", WOBBLES));
    scanAsOf(
        "2022-07-04",
        file,
        new PackageSketch("@types/base", "1.10.0").proven("b1", BREAKS).proven("b2", BREAKS),
        new PackageSketch("middle", "2.0.0")
            .loads("@types/base", "1.10.0", null)
            .proven("m1", WOBBLES)
            .undecided("m2", BREAKS),
        new PackageSketch("top", "3.0.0")
            .loads("middle", "2.0.0", null)
            .loads("@types/base", "1.10.0", "middle")
            .loads("outside", "1.0.0", null),
        new PackageSketch("quiet", "1.0.0").proven("q1", HINTS).failing(WOBBLES),
        new PackageSketch("slow", "1.0.0").status(Status.TIMEOUT, "it ran past 120 s"));
    compare(file, new PackageSketch("middle", "1.0.0"));
    return compare(
        file,
        new PackageSketch("@types/base", "1.10.0")
            .changed(Change.Verdict.BROKEN, "Base.pad", "@types/base"),
        new PackageSketch("middle", "2.0.0")
            .changed(Change.Verdict.BROKEN, "Base.pad", "@types/base"),
        new PackageSketch("top", "3.0.0")
            .changed(Change.Verdict.CHANGED, "Top<T>", "top")
            .setting("baseUrl"),
        new PackageSketch("slow", "1.0.0").status(Status.TIMEOUT, "it ran past 120 s"));
  }

  /** A scan and a comparison, with time-outs, undecided findings, a cut and several versions. */
  public static Path uneven(Path file) {
    PackageSketch repeating =
        new PackageSketch("ky", "2.0.0").proven("k1", WOBBLES).undecided("k2", BREAKS);
    IntStream.range(0, 6).forEach(number -> repeating.proven("n" + number, HINTS));
    scan(
        file,
        new PackageSketch("ky", "1.0.0").proven("k1", BREAKS),
        repeating,
        new PackageSketch("@types/ky-more", "1.0.0").proven("m1", WOBBLES).failing(BREAKS),
        new PackageSketch("user", "1.0.0")
            .loads("ky", "1.0.0", null)
            .loads("outside", "1.0.0", null),
        new PackageSketch("late", "1.0.0")
            .proven("l1", WOBBLES)
            .status(Status.TIMEOUT, "it ran past 120 s"),
        new PackageSketch("slow", "1.0.0").status(Status.TIMEOUT, "it ran past 120 s"),
        new PackageSketch("partly", "1.0.0").status(Status.INCOMPLETE, "an import is missing"),
        new PackageSketch("deep", "1.0.0").cut(),
        new PackageSketch("unsure", "1.0.0").undecided("u1", WOBBLES));
    return compare(
        file,
        new PackageSketch("ky", "1.0.0")
            .changed(Change.Verdict.BROKEN, "Ky.get", "ky")
            .changed(Change.Verdict.FIXED, "Ky.put", "ky"),
        new PackageSketch("ky", "2.0.0")
            .changed(Change.Verdict.CHANGED, "Ky<T>", "ky")
            .setting("baseUrl"),
        new PackageSketch("user", "1.0.0")
            .loads("ky", "1.0.0", null)
            .changed(Change.Verdict.BROKEN, "Ky.get", "ky")
            .brokenInUse("u1", "No 2 numbers."),
        new PackageSketch("late", "1.0.0")
            .changed(Change.Verdict.BROKEN, "Ky.get", "ky")
            .status(Status.TIMEOUT, "it ran past 120 s"),
        new PackageSketch("partly", "1.0.0").status(Status.INCOMPLETE, "an import is missing"),
        new PackageSketch("deep", "1.0.0").cut());
  }

  /** A package with {@link #MARKUP} in every piece of its text. */
  public static PackageSketch hostile() {
    return new PackageSketch("../" + MARKUP, MARKUP)
        .status(Status.INCOMPLETE, MARKUP)
        .declaring(MARKUP)
        .proven("h1", BREAKS, new Location(MARKUP, 1, 10, 4, MARKUP), MARKUP);
  }
}
