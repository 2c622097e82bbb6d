package typequake.report.compare;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.ApiChange;
import typequake.model.Bump;
import typequake.queries.ReleaseRun;
import typequake.queries.StoredRelease;
import typequake.queries.text.Plain;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.report.Reproduction;
import typequake.results.Severity;

/**
 * Prints releases for people: what breaks, what is undecided, what is new, and the verdict last.
 */
record ReleaseText(PrintWriter out, Style style) {

  private static final int ERROR_LINES = 3;

  void write(ReleaseRun run, Path database) {
    for (StoredRelease release : run.releases()) {
      out.println(style.bold(release.title()));
      for (StoredRelease.Section part : release.sections()) {
        section(
            part.title(),
            part.rows(),
            part.isSafe() ? row -> brief(row, release) : row -> full(row, release));
      }
      section(
          "Not checked, or remarks",
          release.gaps(),
          gap -> out.println("  " + Plain.line(gap.message())));
      out.printf("%n%s%n", style.bold(release.verdict()));
      if (run.releases().size() > 1) {
        out.println();
      }
    }
    run.unchecked().forEach(stored -> out.println(stored.statusSentence()));
    run.reach().ifPresent(out::println);
    if (run.accepted() > 0) {
      out.println("Accepted or ignored: " + Words.count(run.accepted(), "change") + ".");
    }
    if (run.releases().stream().anyMatch(release -> release.needed() == Bump.MAJOR)) {
      out.println(style.faint("To replay a break: " + Reproduction.command("ID", database)));
    }
  }

  private <T> void section(String title, List<T> rows, Consumer<T> writer) {
    if (!rows.isEmpty()) {
      out.printf("%n%s%n", style.bold(title + ": " + Words.number(rows.size())));
      rows.forEach(writer);
    }
  }

  private void brief(StoredRelease.Item row, StoredRelease release) {
    ApiChange change = row.change();
    String aside = row.aside(release);
    out.println(
        "  "
            + style.code(Plain.line(change.name()))
            + (row.isNew() && change.summary().equals("is new")
                ? ""
                : ": " + Plain.line(change.summary()))
            + (aside.isEmpty() ? "" : " (" + aside + ")"));
  }

  private void full(StoredRelease.Item row, StoredRelease release) {
    ApiChange change = row.change();
    out.println();
    brief(row, release);
    ApiChange.Declared place = change.textAfter().isEmpty() ? change.before() : change.after();
    out.println(
        style.faint(
            "    "
                + (place == null || place.text() == null
                    ? ""
                    : Plain.line(place.file()) + ":" + place.line() + "  ")
                + change.id()
                + (row.evidence().isEmpty() ? "" : "  " + row.evidence())));
    lines(ReleaseMarkdown.diffOf(row), "    ");
    lines(row.proof(), "    | ");
    Stream.ofNullable(row.error())
        .flatMap(String::lines)
        .limit(ERROR_LINES)
        .forEach(line -> out.println("    " + style.severity(Severity.ERROR, Plain.line(line))));
    if (!row.hits().isEmpty()) {
      out.println("    It hits " + row.describeHits());
    }
    lines(change.hint(), "    To migrate: ");
  }

  private void lines(@Nullable String text, String lead) {
    Stream.ofNullable(text)
        .flatMap(String::lines)
        .forEach(line -> out.println((lead + Plain.line(line)).stripTrailing()));
  }
}
