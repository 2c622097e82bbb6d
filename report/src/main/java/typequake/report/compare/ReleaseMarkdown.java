package typequake.report.compare;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import typequake.model.ApiChange;
import typequake.queries.ReleaseRun;
import typequake.queries.StoredRelease;
import typequake.queries.text.Markdown;
import typequake.queries.text.Words;

/** Writes releases for a pull request or a changelog. */
public final class ReleaseMarkdown {
  /**
   * Past these lengths, rows lose their proofs and then their lines, to fit a comment on GitHub.
   */
  private static final int WITH_PROOFS = 35_000;

  private static final int WITH_ROWS = 60_000;

  private final StringBuilder text = new StringBuilder();

  private ReleaseMarkdown() {}

  public static String of(ReleaseRun run) {
    return new ReleaseMarkdown().compose(run);
  }

  private String compose(ReleaseRun run) {
    for (StoredRelease release : run.releases()) {
      text.append("## ").append(Markdown.code(release.title())).append("\n\n");
      text.append("**").append(release.verdict(Markdown::code)).append("**\n\n");
      for (StoredRelease.Section part : release.sections()) {
        section(
            part.title().replace("Breaks", "Breaking changes"),
            part.rows(),
            row -> item(row, release) + (part.isSafe() ? "" : details(row)));
      }
      section(
          "Not checked, or remarks", release.gaps(), gap -> Markdown.text(gap.message()) + "\n");
    }
    section(
        "Not compared",
        run.unchecked(),
        stored -> Markdown.code(stored.label() + ": " + stored.reason()) + "\n");
    run.reach().ifPresent(reach -> text.append(reach).append("\n\n"));
    if (run.accepted() > 0) {
      text.append("Accepted or ignored: ")
          .append(Words.count(run.accepted(), "change"))
          .append(".\n\n");
    }
    return text.toString().stripTrailing() + "\n";
  }

  private <T> void section(String title, List<T> rows, Function<T, String> item) {
    if (rows.isEmpty()) {
      return;
    }
    text.append("### ").append(title).append("\n\n");
    int shown = 0;
    for (; shown < rows.size() && text.length() < WITH_ROWS; shown++) {
      text.append("- ").append(item.apply(rows.get(shown)));
    }
    text.append(
        shown < rows.size() ? "- And " + Words.number(rows.size() - shown) + " more.\n\n" : "\n");
  }

  private static String item(StoredRelease.Item row, StoredRelease release) {
    String aside = row.aside(release);
    String hint = row.change().hint();
    return Markdown.code(row.change().name())
        + (row.isNew() && row.change().summary().equals("is new")
            ? ""
            : ": " + prose(row.change().summary()))
        + (aside.isEmpty() ? "" : " (" + Markdown.text(aside) + ")")
        + (row.evidence().isEmpty() ? "" : ". Evidence: " + row.evidence())
        + (row.hits().isEmpty() ? "" : ". It hits " + Markdown.code(row.describeHits()))
        + "\n"
        + (hint == null ? "" : "\n  **To migrate:** " + prose(hint) + "\n");
  }

  /** A summary has its code between backticks, which a type's own text may have too. */
  private static String prose(String summary) {
    String[] parts = summary.split("`", -1);
    return IntStream.range(0, parts.length)
        .filter(at -> !parts[at].isEmpty())
        .mapToObj(
            at ->
                at % 2 == 1 ? Markdown.code(parts[at]) : Markdown.text(parts[at].replace(':', ',')))
        .collect(Collectors.joining());
  }

  private String details(StoredRelease.Item row) {
    String body =
        Markdown.block("diff", diffOf(row))
            + Markdown.block("ts", requireNonNullElse(row.proof(), ""))
            + Markdown.block("text", requireNonNullElse(row.error(), ""));
    return body.isEmpty() || text.length() + body.length() > WITH_PROOFS
        ? ""
        : ("<details><summary>"
                + (row.error() == null ? "Declarations" : "Proof")
                + "</summary>\n\n"
                + body
                + "</details>")
            .indent(2);
  }

  /** Its text in both releases, and what differs behind it. */
  static String diffOf(StoredRelease.Item row) {
    ApiChange change = row.change();
    return (row.readsTheSame()
            ? side(change.textAfter(), "  ")
            : side(change.textBefore(), "- ") + side(change.textAfter(), "+ "))
        + requireNonNullElse(change.related(), "");
  }

  private static String side(String text, String lead) {
    return text.lines().map(line -> lead + line + "\n").collect(Collectors.joining());
  }
}
