package typequake.queries.compare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.queries.Reproduction;
import typequake.queries.Run;
import typequake.queries.library.QueryRunner;
import typequake.queries.text.Json;
import typequake.queries.text.Plain;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.results.RunInfo;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Prints a stored comparison. */
public final class ComparisonOutput {
  /** For people, or for programs. */
  public enum Format {
    TEXT,
    JSON
  }

  private static final int CAUSES_SHOWN = 20;
  private static final int CHANGES_SHOWN = 3;
  private static final int PACKAGES_SHOWN = 20;
  private static final int EXCERPT_LENGTH = 160;

  private record Cause(String cause, String owner, long broken, long packages, long changes) {}

  private final Database database;
  private final Run run;
  private final Estimate estimate;
  private final PrintWriter out;

  public ComparisonOutput(Database database, int run, PrintWriter out) {
    this.database = database;
    this.run = Run.find(database, run);
    this.out = out;
    estimate = Estimate.of(database, run);
  }

  public Estimate estimate() {
    return estimate;
  }

  public void write(Format format, Style style) {
    if (format == Format.JSON) {
      writeJson();
      return;
    }
    RunInfo.Sides sides = requireNonNull(run.sides());
    out.println(style.bold(Plain.line("From " + sides.before() + " to " + sides.after())));
    List<Cause> causes = causes();
    causes.stream().limit(CAUSES_SHOWN).forEach(cause -> writeCause(cause, style));
    if (causes.size() > CAUSES_SHOWN) {
      out.printf(
          "%n%s: `typequake query comparison-causes` lists all.%n",
          Words.count(causes.size() - CAUSES_SHOWN, "more cause"));
    }
    writeGaps(style);
    out.println();
    writeEstimate(style);
    if (!causes.isEmpty()) {
      out.println(
          style.faint("To replay a change: " + Reproduction.command("ID", database.file())));
    }
  }

  private List<Cause> causes() {
    return new QueryRunner(database)
        .list(
            "comparison-causes",
            Map.of("run", Integer.toString(run.id())),
            row ->
                new Cause(
                    row.text("cause"),
                    row.text("cause_package"),
                    row.number("broken"),
                    row.number("packages"),
                    row.number("changes")));
  }

  private void writeCause(Cause cause, Style style) {
    out.printf("%n%s%n", style.bold(Plain.line(cause.cause())));
    out.println(
        style.faint(
            "  %s in %s, of which it breaks %s"
                .formatted(
                    Words.count(cause.changes(), "change"),
                    Words.count(cause.packages(), "package"),
                    Words.number(cause.broken()))));
    database.forEach(
        """
        FROM changes WHERE run_id = ? AND cause = ? AND cause_package = ?
        ORDER BY verdict, package <> cause_package, NOT starts_with(cause, symbol || ' '), package, file, line, id
        LIMIT ?
        """,
        row -> writeChange(row, style),
        run.id(),
        cause.cause(),
        cause.owner(),
        CHANGES_SHOWN);
  }

  private void writeChange(Row change, Style style) {
    String verdict = change.text("verdict");
    String place =
        "%s/%s:%s %s"
            .formatted(
                change.text("package"),
                change.text("file"),
                change.integer("line"),
                change.text("symbol"));
    Severity tone =
        verdict.equals("broken")
            ? Severity.ERROR
            : verdict.equals("changed") ? Severity.WARNING : Severity.NOTE;
    out.printf(
        "  %s %s  %s  %s%n",
        style.severity(tone, verdict),
        change.text("kind"),
        Plain.line(place),
        style.faint(change.text("id")));
    String before = change.textOrNull("text_before");
    String after = change.textOrNull("text_after");
    if (before != null && after != null) {
      // The probe, and then its type.
      out.println("      " + excerpt(before, 0));
      out.println("      before: " + excerpt(before, 1));
      out.println("      after:  " + excerpt(after, 1));
    } else {
      out.println(
          "      "
              + change.textOrNull("code")
              + ": "
              + excerpt(requireNonNullElse(after, String.valueOf(before)), 0));
    }
  }

  private static String excerpt(String text, int index) {
    String line =
        Plain.line(
            text.lines().skip(index).findFirst().orElse("").strip().replaceFirst("^is ", ""));
    return line.length() <= EXCERPT_LENGTH ? line : line.substring(0, EXCERPT_LENGTH) + "...";
  }

  private void writeGaps(Style style) {
    List<String> lines =
        database.list(
            """
            FROM packages WHERE run_id = ? AND (status <> 'analysed' OR reason IS NOT NULL)
            ORDER BY status = 'analysed', name, version
            """,
            row ->
                Plain.line(
                    "  %s@%s is %s: %s"
                        .formatted(
                            row.text("name"),
                            row.text("version"),
                            row.text("status"),
                            row.textOrNull("reason"))),
            run.id());
    if (!lines.isEmpty()) {
      out.printf("%n%s%n", style.bold("Not checked, or with remarks"));
      lines.stream().limit(PACKAGES_SHOWN).forEach(out::println);
    }
    if (lines.size() > PACKAGES_SHOWN) {
      out.println(
          "  and " + Words.number(lines.size() - PACKAGES_SHOWN) + " more, in the view `packages`");
    }
  }

  private void writeEstimate(Style style) {
    long checked = estimate.checked();
    out.println(
        style.bold("Broken: " + Words.share(estimate.broken(), checked) + " checked packages")
            + (estimate.broken() == 0
                ? "."
                : ", %s directly and %s through a dependency."
                    .formatted(
                        Words.number(estimate.directly()),
                        Words.number(estimate.broken() - estimate.directly()))));
    out.printf(
        "Changed in meaning: %s. Fixed: %s.%n",
        Words.share(estimate.changed(), checked), Words.share(estimate.fixed(), checked));
    out.printf(
        "Not checked: %s. Checked in part: %s.%n",
        Words.share(estimate.packages() - checked, estimate.packages()),
        Words.share(estimate.partly(), estimate.packages()));
    database.forEach(
        "SELECT count(*) FILTER (compared > 0) AS probed, count(*) AS planned FROM probes WHERE run_id = ? HAVING planned > 0",
        row ->
            out.printf(
                "Declarations probed for meaning: %s.%n",
                Words.share(row.number("probed"), row.number("planned"))),
        run.id());
    Estimate.Downloads downloads = estimate.downloads();
    if (downloads != null) {
      out.printf(
          "Weekly downloads that break, where known: %s.%n",
          Words.share(downloads.broken(), downloads.checked()));
    }
    Estimate.Sampled sample = estimate.sample();
    if (sample != null) {
      out.printf(
          "Drawn with seed %s: %s packages. %s%n",
          sample.seed(),
          Words.share(sample.drawn(), sample.population()),
          sample.interval() == null
              ? "None could be checked."
              : "Of all that can be checked, "
                  + sample.interval().describe()
                  + " break (95% interval).");
    }
  }

  private void writeJson() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", 1);
    document.put("run", run.id());
    document.put("sides", requireNonNull(run.sides()));
    document.put("estimate", estimate);
    document.put("causes", causes());
    document.put(
        "packages",
        rows(
            "SELECT package_key, name, version, status, reason FROM packages WHERE run_id = ? ORDER BY package_key"));
    document.put(
        "changes",
        rows(
            "SELECT * EXCLUDE (run_id) FROM changes WHERE run_id = ? ORDER BY package_key, file, line, id"));
    try (JsonGenerator json = Json.indented(out)) {
      new ObjectMapper().writeValue(json, document);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.println();
  }

  private List<Map<String, @Nullable Object>> rows(String sql) {
    return database.list(
        sql,
        row -> {
          Map<String, @Nullable Object> values = new TreeMap<>();
          row.columns().forEach(column -> values.put(column, row.value(column)));
          return values;
        },
        run.id());
  }
}
