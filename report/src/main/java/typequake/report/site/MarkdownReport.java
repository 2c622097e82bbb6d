package typequake.report.site;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import typequake.model.Contrast;
import typequake.model.Finding;
import typequake.model.Location;
import typequake.queries.Baseline;
import typequake.queries.Estimate;
import typequake.queries.Findings;
import typequake.queries.OutputFile;
import typequake.queries.Plan;
import typequake.queries.ReleaseRun;
import typequake.queries.Run;
import typequake.queries.StoredPackage;
import typequake.queries.text.Markdown;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.report.compare.PlanMarkdown;
import typequake.report.compare.ReleaseMarkdown;
import typequake.report.compare.TopicReproduction;
import typequake.report.scan.Places;
import typequake.report.support.SupportOutput;
import typequake.results.Severity;
import typequake.results.store.Database;

/** Sums a run up in few enough rows and characters for a comment on a pull request. */
public final class MarkdownReport {
  /** With these limits the longest report stays below GitHub's 65,536 characters. */
  private static final int ROWS = 10;

  private static final int CELL = 160;

  private final Database database;
  private final Run run;
  private final Figures figures;
  private final Baseline baseline;
  private final StringBuilder text = new StringBuilder();

  private MarkdownReport(Database database, Run run, Baseline baseline) {
    this.database = database;
    this.baseline = baseline;
    this.run = run;
    this.figures = new Figures(database, run);
  }

  /** Writes the summary. What the baseline accepts is counted apart. */
  public static void write(
      Database database,
      Run run,
      Path file,
      Baseline baseline,
      TopicReproduction.Source reproductions) {
    OutputFile output = OutputFile.at(file, database);
    if (run.isSupport()) {
      output.writeText(new SupportOutput(database, run.id())::writeMarkdown);
      return;
    }
    Plan plan = Plan.of(database, run.id());
    if (plan.isAll()) {
      output.writeText(out -> out.write(PlanMarkdown.of(database, run, plan, baseline)));
      return;
    }
    ReleaseRun releases = ReleaseRun.of(database, run.id(), baseline, Set.of());
    String report =
        releases.isAboutReleases()
            ? ReleaseMarkdown.of(releases)
            : run.isComparison()
                ? new ComparisonMarkdown(database, run, reproductions).compose(baseline)
                : new MarkdownReport(database, run, baseline).compose();
    output.writeText(out -> out.write(report));
  }

  private String compose() {
    paragraph("## typequake: " + headline());
    if (!run.finished()) {
      paragraph("**This run was interrupted.** Packages that it did not reach are not counted.");
    }
    Estimate.Sampled sample = figures.sample();
    if (sample != null) {
      paragraph(sample.describe("are affected"));
    }
    scan();
    table(
        "Not checked, or not in full",
        figures.listed("not-in-full"),
        List.of("Package", "Status", "First reason"),
        row -> List.of(label(row), row.raw("status"), cell(row.raw("reason"))));
    if (figures.packages("cut").value() > 0) {
      paragraph(
          "In %s checked packages, a search was cut at a limit."
              .formatted(figures.packages("cut").share(figures.packages("checked"))));
    }
    text.append(
        "Run %s of %s, with TypeScript %s and typequake %s.\n"
            .formatted(
                run.id(), code(run.corpus()), code(run.compiler()), code(run.toolVersion())));
    return text.toString();
  }

  private boolean isAlone() {
    return figures.totals().number("packages") == 1 && figures.totals().number("checked") == 1;
  }

  private String headline() {
    if (!isAlone()) {
      return figures.headline();
    }
    Count errors = figures.findings().proven("error");
    Count warnings = figures.findings().proven("warning");
    String found =
        errors.value() == 0
            ? warnings.value() == 0
                ? "no proven error or warning"
                : warnings.noun("proven warning").text()
            : errors.noun("proven error")
                + (warnings.value() == 0 ? "" : " and " + warnings.noun("warning"));
    return code(StoredPackage.of(database, run.id()).get(0).label())
        + " has "
        + found
        + (figures.packages("checked-in-part").value() > 0 ? " in the part that was checked" : "");
  }

  private void scan() {
    FindingFilter all = figures.findings();
    Figure totals = figures.totals();
    if (!isAlone()) {
      paragraph(
          "Checked: %s packages, and %s of those only in part."
              .formatted(totals.share("checked", "packages"), totals.text("checked_in_part")));
    }
    paragraph(
        "The compiler proved %s, %s and %s, and left %s undecided."
            .formatted(
                all.proven("error").noun("error"),
                all.proven("warning").noun("warning"),
                all.proven("note").noun("note"),
                all.undecided().noun("finding")));
    if (!isAlone() && totals.number("checked_downloads") > 0) {
      paragraph(
          "The affected packages have %s weekly downloads, where those are known."
              .formatted(totals.share("affected_downloads", "checked_downloads")));
    }
    gravest();
    table(
        "By rule",
        figures.rows("rule-prevalence").stream().filter(row -> row.number("proven") > 0).toList(),
        withShare(List.of("Rule", "Packages affected", "Errors", "Warnings", "Notes")),
        row -> {
          FindingFilter own = all.with("rule", row.raw("rule"));
          return withShare(
              List.of(
                  code(row.raw("rule")),
                  row.share("affected", "of_checked"),
                  own.proven("error").text(),
                  own.proven("warning").text(),
                  own.proven("note").text()));
        });
    if (isAlone()) {
      return;
    }
    table(
        "The most used affected packages",
        figures.listed("most-used-affected").stream().filter(row -> row.has("downloads")).toList(),
        List.of("Package", "Weekly downloads", "Errors", "Warnings"),
        row -> {
          FindingFilter own = all.with("package_key", row.raw("package_key"));
          return List.of(
              label(row),
              row.text("downloads"),
              own.proven("error").text(),
              own.proven("warning").text());
        });
    table(
        "Fixes that help the most packages",
        figures.bestFixes(ROWS / 2),
        List.of("Package", "Rule", "Findings", "Packages reached"),
        row ->
            List.of(label(row), code(row.raw("rule")), row.text("findings"), row.text("reaches")));
  }

  /** The second cell is a share of the packages, which says nothing of a lone one. */
  private List<String> withShare(List<String> cells) {
    List<String> kept = new ArrayList<>(cells);
    if (isAlone()) {
      kept.remove(1);
    }
    return kept;
  }

  /** The first proven errors and warnings that the baseline does not accept. */
  private void gravest() {
    Baseline accepted = baseline.inScan(database, run.id());
    Places places = Places.inRepositoryOf(Path.of(""));
    Map<Severity, List<List<String>>> rows = new EnumMap<>(Severity.class);
    Findings.forEach(
        database,
        run.id(),
        Severity.WARNING,
        (finding, source) -> {
          if (finding.isProven() && !accepted.accepts(finding.id())) {
            Location at = places.sourceOf(finding, source);
            Finding.Grounds grounds = finding.grounds();
            rows.computeIfAbsent(finding.severity(), key -> new ArrayList<>())
                .add(
                    List.of(
                        finding.severity().label(),
                        code(finding.packageLabel()),
                        code(at.file() + ":" + at.line())
                            + (grounds == null
                                ? ""
                                : ", resting on the %s at %s: %s"
                                    .formatted(
                                        grounds.basis().label(),
                                        code(grounds.file() + ":" + grounds.line()),
                                        code(grounds.text()))),
                        code(at.symbol()),
                        code(finding.rule()),
                        code(finding.id())));
          }
        });
    List<List<String>> all = rows.values().stream().flatMap(List::stream).toList();
    if (baseline.size() > 0) {
      paragraph(
          "**New proven errors and warnings: %s.** The baseline accepts %s, which the other figures include."
              .formatted(Words.number(all.size()), Words.count(accepted.size(), "finding")));
    }
    table(
        baseline.size() > 0 ? "New proven findings" : "Gravest proven findings",
        all,
        List.of("Severity", "Package", "Place", "Declaration", "Rule", "Id for `typequake repro`"),
        row -> row);
  }

  private <T> void table(
      String title, List<T> rows, List<String> header, Function<T, List<String>> cells) {
    if (rows.isEmpty()) {
      return;
    }
    paragraph("### " + title);
    text.append(Markdown.header(header));
    rows.stream().limit(ROWS).forEach(row -> text.append(Markdown.row(cells.apply(row))));
    text.append('\n');
    if (rows.size() > ROWS) {
      paragraph("And " + Words.number(rows.size() - ROWS) + " more.");
    }
  }

  private void paragraph(String markdown) {
    text.append(markdown).append("\n\n");
  }

  private static String label(Figure row) {
    return code(row.raw("package") + "@" + row.raw("version"));
  }

  private static String code(String raw) {
    return Markdown.code(shorten(raw));
  }

  private static String cell(String raw) {
    return Markdown.text(Contrast.shortenProse(Plain.line(raw), CELL));
  }

  private static String shorten(String raw) {
    return Contrast.shorten(Plain.line(raw), CELL);
  }
}
