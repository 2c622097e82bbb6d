package typequake.report.compare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static typequake.queries.Resources.reportSql;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import typequake.model.Contrast;
import typequake.model.Evidence;
import typequake.model.RunInfo;
import typequake.model.Status;
import typequake.queries.Estimate;
import typequake.queries.Plan;
import typequake.queries.Run;
import typequake.queries.StoredPackage;
import typequake.queries.text.Plain;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.report.Reproduction;
import typequake.report.site.Figure;
import typequake.report.site.Figures;
import typequake.results.Severity;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Prints a comparison for people: its topics, what was not checked, and the estimate last. */
record ComparisonText(Database database, Run run, Estimate estimate, PrintWriter out, Style style) {
  private static final int TOPICS_SHOWN = 20;
  private static final int CHANGES_SHOWN = 3;
  private static final int PACKAGES_SHOWN = 20;
  private static final int EXCERPT_LENGTH = 160;

  void write(PlanText planText) {
    RunInfo.Sides sides = requireNonNull(run.sides());
    out.println(style.bold(Plain.line("From " + sides.before() + " to " + sides.after())));
    Figures figures = new Figures(database, run);
    List<Figure> topics = figures.rows("comparison-topics");
    Plan plan = planText.plan();
    // The plan of a lone project says all that its topics would.
    if (plan.isEmpty() || estimate.packages() > 1) {
      topics.stream().limit(TOPICS_SHOWN).forEach(this::writeTopic);
      if (topics.size() > TOPICS_SHOWN) {
        out.printf(
            "%n%s: `typequake query comparison-topics` lists all.%n",
            Words.count(topics.size() - TOPICS_SHOWN, "more topic"));
      }
      writeRemovedOptions(figures.rows("removed-options"));
    }
    if (!plan.isEmpty()) {
      planText.write();
    }
    writeGaps();
    out.println();
    writeEstimate(figures);
    if (!topics.isEmpty()) {
      out.println(
          style.faint("To replay a change: " + Reproduction.command("ID", database.file())));
    }
  }

  private void writeTopic(Figure topic) {
    String name = topic.raw("topic");
    out.printf("%n%s%n", style.bold(excerpt(topic.raw("title"), 0)));
    out.println(
        style.faint(
            "  Topic: %s. %s in %s."
                .formatted(
                    Plain.line(name),
                    Words.count(topic.number("changes"), "change"),
                    Words.count(topic.number("packages"), "package"))));
    out.println("  " + EstimateWords.impact(topic));
    database.forEach(reportSql("topic-examples"), this::writeChange, run.id(), name, CHANGES_SHOWN);
  }

  private void writeChange(Row change) {
    String verdict = change.text("verdict");
    String file = change.text("package") + "/" + change.text("file");
    Severity tone =
        verdict.equals("broken")
            ? Severity.ERROR
            : verdict.equals("changed") ? Severity.WARNING : Severity.NOTE;
    out.printf(
        "  %s %s  %s  %s%n",
        style.severity(
            tone,
            verdict.equals("fixed")
                ? turnedOn().map(options -> "needs " + options + ":").orElse(verdict)
                : verdict),
        change.text("kind"),
        Plain.line("%s:%s %s".formatted(file, change.integer("line"), change.text("symbol"))),
        style.faint(change.text("id") + ", evidence: " + change.text("evidence")));
    String before = change.textOrNull("text_before");
    String after = change.textOrNull("text_after");
    if (before != null && after != null) {
      // The probe, and then its type.
      out.println("      " + excerpt(before, 0));
      String was = line(before, 1);
      String is = line(after, 1);
      out.println("      before: " + Contrast.shorten(was, is, EXCERPT_LENGTH));
      out.println("      after:  " + Contrast.shorten(is, was, EXCERPT_LENGTH));
    } else {
      out.println(
          "      "
              + change.textOrNull("code")
              + ": "
              + excerpt(requireNonNullElse(after, String.valueOf(before)), 0));
    }
    String errorFile = requireNonNullElse(change.textOrNull("error_file"), "");
    String place =
        errorFile.replaceFirst("^(node_modules/|lib:)", "") + ":" + change.integer("error_line");
    if (!errorFile.isEmpty() && change.label("evidence", Evidence.class) != Evidence.GENERATED) {
      out.println(Plain.line("      in " + place) + quoted(change, "error_text"));
    }
    String cause = change.text("cause");
    if (!cause.equals(change.text("topic"))
        && !cause.equals(change.text("symbol") + " in " + file)) {
      out.println(Plain.line("      cause: " + cause + ", of " + change.text("cause_package")));
      String origin = change.textOrNull("cause_file") + ":" + change.integer("cause_line");
      if (change.value("cause_file") != null && !origin.equals(place)) {
        out.println(Plain.line("      at " + origin) + quoted(change, "cause_text"));
      }
    }
  }

  private static String quoted(Row change, String column) {
    String code = change.textOrNull(column);
    return code == null ? "" : ": " + Contrast.shorten(Plain.line(code.strip()), EXCERPT_LENGTH);
  }

  private static String excerpt(String text, int index) {
    return Contrast.shorten(line(text, index), EXCERPT_LENGTH);
  }

  private static String line(String text, int index) {
    return Plain.line(
        text.lines().skip(index).findFirst().orElse("").strip().replaceFirst("^is ", ""));
  }

  private void writeRemovedOptions(List<Figure> options) {
    if (!options.isEmpty()) {
      out.printf(
          "%n%s%n",
          style.bold("Removed options in the packages' own tsconfig files, counted apart"));
    }
    for (Figure option : options) {
      String packages = Words.count(option.number("packages"), "package");
      String error = option.raw("code") + ": " + excerpt(option.raw("message"), 0);
      out.println(
          Plain.line("  " + option.raw("compiler_option") + ", set in " + packages + ": " + error));
    }
  }

  private void writeGaps() {
    List<String> lines =
        StoredPackage.of(database, run.id()).stream()
            .filter(StoredPackage::hasCaveat)
            .sorted(Comparator.comparing(stored -> stored.status() == Status.ANALYSED))
            .map(stored -> "  " + stored.statusSentence())
            .toList();
    if (!lines.isEmpty()) {
      out.printf("%n%s%n", style.bold("Not checked, or with remarks"));
      lines.stream().limit(PACKAGES_SHOWN).forEach(out::println);
    }
    if (lines.size() > PACKAGES_SHOWN) {
      out.println(
          "  and " + Words.number(lines.size() - PACKAGES_SHOWN) + " more, in the view `packages`");
    }
  }

  private void writeEstimate(Figures figures) {
    EstimateWords words = new EstimateWords(run, estimate, figures);
    out.println(style.bold(words.headline() + "."));
    words.weights().forEach(out::println);
    words.apart().forEach(out::println);
    long checked = estimate.checked();
    String needed = estimate.fixed() > 0 ? turnedOn().orElse(null) : null;
    String fixed = Words.share(estimate.fixed(), checked);
    if (needed != null) {
      out.println(
          style.bold(Plain.line("Needs " + needed + ": " + fixed + " checked packages"))
              + ". Such a package fails for users who have it off, so it needs it on.");
    }
    out.println(words.evidence());
    out.println(words.generated());
    out.println(
        "Broken: "
            + Words.share(estimate.broken(), checked)
            + " checked packages"
            + (estimate.broken() == 0 ? "" : ways(figures.totals()))
            + ".");
    out.printf(
        "Changed in meaning: %s.%s%n",
        run.quick() ? "not looked for" : Words.share(estimate.changed(), checked),
        needed != null ? "" : " Fixed: " + fixed + ".");
    out.println(words.coverage());
    figures.probed().ifPresent(out::println);
  }

  /** How the broken packages break. */
  private static String ways(Figure totals) {
    return ", %s directly and %s through a dependency"
            .formatted(totals.text("directly"), totals.text("through_dependencies"))
        + (totals.number("by_the_compiler") == 0
            ? ""
            : ", which for " + totals.text("by_the_compiler") + " is only the compiler itself");
  }

  private Optional<String> turnedOn() {
    return Optional.ofNullable(requireNonNull(run.sides()).turnedOn());
  }
}
