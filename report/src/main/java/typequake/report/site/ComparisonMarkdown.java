package typequake.report.site;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static typequake.queries.Resources.reportSql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import typequake.model.Contrast;
import typequake.model.RunInfo;
import typequake.queries.Baseline;
import typequake.queries.Estimate;
import typequake.queries.Run;
import typequake.queries.text.Markdown;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.report.compare.EstimateWords;
import typequake.report.compare.TopicReproduction;
import typequake.results.store.Database;

/** Writes a comparison as an issue, for a reader who has neither typequake nor the database. */
final class ComparisonMarkdown {
  private static final int ROWS = 10;
  private static final int CAUSES_OF_A_TOPIC = 3;
  private static final int NAMED = 5;
  private static final int CELL = 160;

  /**
   * With one more topic and the tables that follow, this stays below GitHub's 65,536 characters.
   */
  private static final int ROOM_FOR_TOPICS = 38_000;

  /** What a compiler's message has in quotes, or else a word. */
  private static final Pattern PHRASE =
      Pattern.compile("(?<!\\S)(?:'([^']+)'|(\\S+?))([,:]?)(?!\\S)");

  private static final Pattern PROSE = Pattern.compile("\\p{L}[\\p{L}']*");

  private final Database database;
  private final Run run;
  private final Figures figures;
  private final TopicReproduction.Source reproductions;
  private final StringBuilder text = new StringBuilder();

  ComparisonMarkdown(Database database, Run run, TopicReproduction.Source reproductions) {
    this.database = database;
    this.run = run;
    this.reproductions = reproductions;
    figures = new Figures(database, run);
  }

  String compose(Baseline baseline) {
    EstimateWords words = new EstimateWords(run, Estimate.of(database, run.id()), figures);
    paragraph("## " + words.headline());
    if (!run.finished()) {
      paragraph("**This run was interrupted.** Packages that it did not reach are not counted.");
    }
    setting();
    paragraph("### The estimate");
    List<String> estimate = new ArrayList<>(words.weights());
    estimate.addAll(words.apart());
    estimate.add(words.evidence());
    Figure totals = figures.totals();
    if (!run.quick()) {
      estimate.add(
          words.generated() + " Changed in meaning: " + totals.share("changed", "checked") + ".");
    }
    estimate.add("Lose an error: " + totals.share("fixed", "checked") + ".");
    list(estimate);
    if (baseline.size() > 0) {
      List<String> breaks = database.texts(reportSql("break-ids"), run.id());
      long open = breaks.stream().filter(id -> !baseline.accepts(id)).count();
      paragraph(
          "**Breaks that the baseline does not accept: %s.**"
              .formatted(Words.share(open, breaks.size())));
    }
    topics();
    table(
        "### Who has to act",
        figures.rows("comparison-owners"),
        List.of(
            "Owner",
            "Passed before, fail now",
            "Recover if mended",
            "Already failed",
            "All breaks"),
        row ->
            List.of(
                code(row.raw("owner")),
                known(row, "fails_now"),
                known(row, "recovers"),
                known(row, "already_failed"),
                row.text("broken")));
    table(
        "### Removed options\n\nA plain `tsc` stops at each of these. Every figure above is for the packages without them. Where the removed value was the default, its loss also breaks packages that never set it.",
        figures.rows("removed-options"),
        List.of("Option", "Packages that set it"),
        row -> List.of(code(row.raw("compiler_option")), row.text("packages")));
    notLookedFor(words);
    return text.toString();
  }

  private void setting() {
    RunInfo.Sides sides = requireNonNull(run.sides());
    list(
        List.of(
            "Before: " + code(sides.before()),
            "After: " + code(sides.after()),
            "Corpus: %s, %s%s"
                .formatted(
                    code(run.corpus()),
                    Words.count(figures.totals().number("packages"), "package"),
                    run.asOf() == null ? "" : ", as of " + run.asOf()),
            "Compared: %s UTC, by typequake %s, as run %s"
                .formatted(run.startedAt(), code(run.toolVersion()), run.id())));
    paragraph(
        "A package passes if `tsc` reports no error in its own tsconfig project, where it has one. Otherwise the entry points that its `package.json` names are imported, with these base options: "
            + Markdown.code(Contrast.shorten(run.options(), 10 * CELL)));
  }

  private void topics() {
    var causes = database.groups(reportSql("topic-causes"), "topic", Figure::new, run.id());
    List<Figure> rest = new ArrayList<>();
    for (Figure topic : figures.rows("comparison-topics")) {
      if (topic.number("broken") == 0 || text.length() > ROOM_FOR_TOPICS) {
        rest.add(topic);
        continue;
      }
      paragraph("### " + title(topic));
      paragraph("Topic %s. %s".formatted(code(topic.raw("topic")), EstimateWords.impact(topic)));
      examples(topic.raw("topic"));
      List<Figure> own = causes.getOrDefault(topic.raw("topic"), List.of());
      list(own.stream().limit(CAUSES_OF_A_TOPIC).map(ComparisonMarkdown::cause).toList());
      if (own.size() > CAUSES_OF_A_TOPIC) {
        paragraph("And " + Words.count(own.size() - CAUSES_OF_A_TOPIC, "more cause") + ".");
      }
      reproductions
          .of(run.id(), topic.raw("topic"))
          .ifPresent(shown -> text.append(shown.markdown()));
    }
    table(
        "### Other topics",
        rest,
        List.of("Topic", "Packages"),
        row -> List.of(title(row), EstimateWords.impact(row)));
  }

  /** Some packages that it makes fail, and one failing line. */
  private void examples(String topic) {
    Set<String> failing = figures.sets().members("by-fails-now", Blame.topicKey(topic));
    if (!failing.isEmpty()) {
      paragraph(
          failing.stream()
              .sorted()
              .limit(NAMED)
              .map(ComparisonMarkdown::code)
              .collect(
                  joining(
                      ", ",
                      "It makes these fail: ",
                      failing.size() > NAMED ? ", and others." : ".")));
    }
    for (Figure change :
        database.list(reportSql("topic-examples"), Figure::new, run.id(), topic, 1)) {
      if (change.has("error_text")) {
        String file = change.raw("error_file").replaceFirst("^(node_modules/|lib:)", "");
        paragraph(
            "A failing line, %s: %s"
                .formatted(
                    code(file + ":" + change.raw("error_line")),
                    code(change.raw("error_text").strip())));
      }
    }
  }

  private static String cause(Figure cause) {
    return "Cause: %s, owned by %s%s%s"
        .formatted(
            code(cause.raw("cause")),
            code(cause.raw("cause_package")),
            cause.has("place") ? ", at " + code(cause.raw("place")) : "",
            cause.has("text") ? ": " + code(cause.raw("text")) : "");
  }

  private void notLookedFor(EstimateWords words) {
    paragraph("### What was not looked for");
    list(
        List.of(
            run.quick()
                ? "Changes of meaning, and breaks in generated uses: this is a quick comparison."
                : "Changes of meaning beyond the probes. " + figures.probed().orElse(""),
            "Changes in emitted JavaScript, in speed and in editors.",
            "Breaks under other options, and in code outside this corpus.",
            words.coverage()));
    table(
        "These packages were not checked, or not in full:",
        figures.listed("not-in-full"),
        List.of("Package", "Status", "First reason"),
        row ->
            List.of(
                code(row.raw("package") + "@" + row.raw("version")),
                row.raw("status"),
                Markdown.text(Contrast.shortenProse(Plain.line(row.raw("reason")), CELL))));
  }

  /** Its words as prose, and all else as code. */
  private static String title(Figure topic) {
    return PHRASE
        .matcher(shorten(topic.raw("title")))
        .results()
        .map(
            phrase -> {
              String word = phrase.group(2);
              boolean isProse = word != null && PROSE.matcher(word).matches();
              return (isProse ? word : Markdown.code(word == null ? phrase.group(1) : word))
                  + phrase.group(3);
            })
        .collect(joining(" "));
  }

  private void table(
      String lead, List<Figure> rows, List<String> header, Function<Figure, List<String>> cells) {
    if (!rows.isEmpty()) {
      paragraph(lead);
      text.append(Markdown.header(header));
      rows.stream().limit(ROWS).forEach(row -> text.append(Markdown.row(cells.apply(row))));
      text.append('\n');
    }
    if (rows.size() > ROWS) {
      paragraph("And " + Words.number(rows.size() - ROWS) + " more.");
    }
  }

  private void list(List<String> items) {
    paragraph(items.stream().map("- "::concat).collect(joining("\n")));
  }

  private void paragraph(String markdown) {
    text.append(markdown).append("\n\n");
  }

  private static String known(Figure row, String column) {
    return row.has(column) ? row.text(column) : "unknown";
  }

  private static String code(String raw) {
    return Markdown.code(shorten(raw));
  }

  private static String shorten(String raw) {
    return Contrast.shorten(Plain.line(raw), CELL);
  }
}
