package typequake.report.scan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import typequake.model.Finding;
import typequake.model.Location;
import typequake.model.Proof;
import typequake.model.Status;
import typequake.queries.ScanSummary;
import typequake.queries.SourceText;
import typequake.queries.StoredFinding;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRules;
import typequake.queries.text.Plain;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.report.CodeFrames;
import typequake.report.Reproduction;
import typequake.results.Severity;

/** Prints findings the way a compiler prints errors, then what was not checked, then the counts. */
final class TextPrinter implements ScanPrinter {
  /** A crawl of a whole registry leaves thousands of gaps, which would push the findings away. */
  private static final int MAX_GAPS = 40;

  private static final int PLACES_OF_A_GROUP = 6;

  private record Shown(StoredFinding finding, Place place) {}

  private final List<Shown> ofPackage = new ArrayList<>();
  private final ScanOutput options;
  private final Style style;
  private final PrintWriter out;
  private final ScanSummary summary;
  private final Path database;

  TextPrinter(ScanOutput options, Path database, ScanSummary summary, PrintWriter out) {
    this.options = options;
    this.style = options.style();
    this.database = database;
    this.summary = summary;
    this.out = out;
  }

  @Override
  public void print(StoredFinding finding, Place place) {
    if (!ofPackage.isEmpty()
        && !ofPackage.get(0).finding().packageKey().equals(finding.packageKey())) {
      printPackage();
    }
    ofPackage.add(new Shown(finding, place));
  }

  private void printPackage() {
    Map<String, List<Shown>> alike =
        ofPackage.stream().collect(groupingBy(each -> each.finding().likeness()));
    for (Shown shown : ofPackage) {
      List<Shown> group = requireNonNull(alike.get(shown.finding().likeness()));
      if (!options.groups() || group.size() < StoredFinding.GROUP_SIZE) {
        print(shown, List.of());
      } else if (group.get(0).equals(shown)) {
        print(shown, group.subList(1, group.size()));
      }
    }
    ofPackage.clear();
  }

  private void print(Shown shown, List<Shown> repeats) {
    StoredFinding finding = shown.finding();
    Place place = shown.place();
    Severity severity = finding.severity();
    line(
        style.bold(Plain.line(Place.label(place.at())))
            + ": "
            + style.severity(severity, severity.label())
            + " "
            + style.bold(Plain.line(finding.rule())));
    Plain.wrap(Plain.line(finding.message()), Style.WIDTH - 2).forEach(text -> line("  " + text));
    frame(place, severity);
    String whose = summary.coverage.ofProjects() ? ", in the project " : " of ";
    field("in", finding.location().symbol() + whose + finding.packageLabel());
    Location generated = place.generated();
    if (generated != null) {
      field("built as", Place.label(generated));
    }
    Finding.Grounds grounds = finding.grounds();
    if (grounds != null) {
      field("rests on", grounds.label());
      line(style.faint("%10s | ".formatted(grounds.line())) + Plain.line(grounds.text()));
    }
    field(finding.proof().label(), finding.verdict());
    field("fix", finding.fix());
    if (finding.witness() != null) {
      line(label("replay") + Reproduction.command(finding.id(), database));
    }
    if (!repeats.isEmpty()) {
      field(
          "repeated",
          Words.number(repeats.size() + 1L)
              + " times in this package, which --ungrouped lists. The next:");
      for (Shown next : repeats.subList(0, Math.min(PLACES_OF_A_GROUP, repeats.size()))) {
        line(
            " ".repeat(13)
                + Plain.line(
                    Place.label(next.place().at()) + " " + next.finding().location().symbol()));
      }
    }
    line("");
  }

  private void frame(Place place, Severity severity) {
    List<SourceText.Line> lines = place.text().excerpt(place.at(), 1);
    if (lines.isEmpty()) {
      return;
    }
    line("");
    CodeFrames.lines(lines, style, severity).forEach(this::line);
    line("");
  }

  @Override
  public void end() {
    printPackage();
    gaps();
    line(
        style.bold(Words.count(summary.packages.size(), summary.coverage.noun()))
            + ": "
            + Stream.of(Status.values())
                .map(status -> Words.number(summary.packages(status)) + " " + status.label())
                .collect(joining(", ")));
    long proven = summary.findings(Proof.PROVEN);
    long all = proven + summary.findings(Proof.UNDECIDED);
    if (summary.coverage.checked() == 0 && all == 0) {
      line(style.bold("Nothing was checked."));
    } else {
      line(
          style.bold(Words.count(all, summary.accepted() > 0 ? "new finding" : "finding"))
              + (all == 0 ? "" : ": " + severities() + "; " + Words.number(proven) + " proven")
              + (summary.coverage.obstacle() != null && all == 0
                  ? " in what could be checked"
                  : ""));
    }
    if (summary.sample != null) {
      line(summary.sample.describe("have a proven error or warning"));
    }
    remark(summary.accepted(), "finding", "in the baseline");
    remark(summary.silenced, "finding", "silenced by comments or settings");
    remark(summary.refuted, "candidate", "cleared by the compiler");
    if (!options.listNotes()) {
      remark(summary.findings(Severity.NOTE), "note", "not shown: list with --notes");
    }
    line(style.faint("Run " + summary.run.id() + " is in " + Plain.line(database.toString())));
  }

  private String severities() {
    return Stream.of(Severity.values())
        .map(
            severity -> {
              long count = summary.findings(severity);
              String text = Words.count(count, severity.label());
              return count == 0 ? text : style.severity(severity, text);
            })
        .collect(joining(", "));
  }

  private void gaps() {
    List<String> gaps = new ArrayList<>();
    // A time-out ends many rules at one place.
    for (List<StoredRules.Failure> alike :
        summary.failures.stream()
            .collect(
                groupingBy(
                    each -> List.of(each.packageLabel(), each.reason()),
                    LinkedHashMap::new,
                    toList()))
            .values()) {
      StoredRules.Failure first = alike.get(0);
      gaps.add(
          first.describe(alike.size() == 1 ? first.rule() : Words.count(alike.size(), "rule")));
    }
    if (summary.coverage.ofProjects()) {
      summary.remarks.forEach(remark -> gaps.add(remark.text()));
    } else {
      summary.packages.stream()
          .filter(StoredPackage::hasCaveat)
          .sorted(Comparator.comparing(StoredPackage::status).reversed())
          .forEach(stored -> gaps.add(stored.statusItem()));
    }
    if (gaps.isEmpty()) {
      return;
    }
    line(style.bold("Not checked, or not in full"));
    gaps.stream().limit(MAX_GAPS).forEach(gap -> line("  " + Plain.line(gap)));
    if (gaps.size() > MAX_GAPS) {
      line("  and " + Words.number(gaps.size() - MAX_GAPS) + " more: `typequake query unchecked`");
    }
    line("");
  }

  private void remark(long count, String noun, String text) {
    if (count > 0) {
      line(style.faint(Words.count(count, noun) + " " + text));
    }
  }

  private void field(String name, String text) {
    String lead = label(name);
    for (String part : Plain.wrap(Plain.line(text), Style.WIDTH - 13)) {
      line(lead + part);
      lead = " ".repeat(13);
    }
  }

  private String label(String name) {
    return style.faint("%11s: ".formatted(name));
  }

  private void line(String text) {
    out.print(text.stripTrailing() + "\n");
  }
}
