package typequake.report.compare;

import java.util.ArrayList;
import java.util.List;
import typequake.queries.Estimate;
import typequake.queries.Run;
import typequake.queries.text.Words;
import typequake.report.site.Figure;
import typequake.report.site.Figures;

/** A comparison's estimate in sentences. They hold no text from a package. */
public record EstimateWords(Run run, Estimate estimate, Figures figures) {
  public static final String WITHOUT_REMOVED =
      "Options that the second compiler has removed were first taken out of the packages' own tsconfig files.";

  /** It has no full stop. */
  public String headline() {
    Estimate.Outcomes outcomes = estimate.outcomes();
    if (estimate.checked() == 0) {
      return "No package could be checked";
    } else if (outcomes == null) {
      return "%s of %s %s"
          .formatted(
              Words.number(estimate.evidence().real()),
              Words.count(estimate.checked(), "checked package"),
              verb(estimate.evidence().real(), estimate.checked(), "break"));
    }
    return outcomes.passedBefore() == 0
        ? "No checked package passed before"
        : "%s of %s that passed before %s now"
            .formatted(
                Words.number(outcomes.failsNow()),
                Words.count(outcomes.passedBefore(), "package"),
                verb(outcomes.failsNow(), outcomes.passedBefore(), "fail"));
  }

  /** For "1 of 3" and for "0 of 1". */
  public static String verb(long part, long whole, String plural) {
    return plural + (part == 1 || whole == 1 ? "s" : "");
  }

  /** What the headline's share means for the whole corpus, and by use. */
  public List<String> weights() {
    List<String> sentences = new ArrayList<>();
    Estimate.Outcomes outcomes = estimate.outcomes();
    Estimate.Sampled sample = estimate.sample();
    Estimate.Downloads downloads = estimate.downloads();
    if (outcomes != null && outcomes.downloads() != null) {
      sentences.add(
          "Of the weekly downloads of those that passed before, where known, %s fail now."
              .formatted(
                  Words.share(outcomes.downloads().broken(), outcomes.downloads().checked())));
    } else if (outcomes == null && downloads != null) {
      sentences.add(
          "Weekly downloads that break, where known: %s."
              .formatted(figures.totals().share("real_downloads", "checked_downloads")));
    }
    if (sample != null) {
      sentences.add(
          outcomes == null
              ? sample.about(estimate.evidence().real(), estimate.checked()).describe("break")
              : sample
                  .about(outcomes.failsNow(), outcomes.passedBefore())
                  .describe("passed before", "fail now"));
    }
    return sentences;
  }

  /** The packages with a break that the headline leaves out. */
  public List<String> apart() {
    Estimate.Outcomes outcomes = estimate.outcomes();
    if (outcomes == null) {
      return List.of("Whether they passed before is not known: this run did not count errors.");
    }
    List<String> sentences = new ArrayList<>();
    if (outcomes.usesFail() > 0) {
      sentences.add(
          "Still compile, but an example, an import or another use fails: %s."
              .formatted(Words.share(outcomes.usesFail(), outcomes.passedBefore())));
    }
    sentences.add(
        "Already failed before: %s checked packages.%s"
            .formatted(
                Words.share(outcomes.failedBefore(), estimate.checked()),
                outcomes.failedBefore() == 0
                    ? ""
                    : " A new error comes in "
                        + Words.number(outcomes.alreadyFailed())
                        + " of them."));
    if (!figures.rows("removed-options").isEmpty()) {
      sentences.add(WITHOUT_REMOVED);
    }
    return sentences;
  }

  public String evidence() {
    Estimate.Breaks breaks = estimate.evidence();
    return "Real breaks: %s checked packages. Tests fail in %s, an example in %s, an import in %s, and only declarations in %s."
        .formatted(
            Words.share(breaks.real(), estimate.checked()),
            Words.number(breaks.tests()),
            Words.number(breaks.examples()),
            Words.number(breaks.imports()),
            Words.number(breaks.declarations()));
  }

  public String generated() {
    return run.quick()
        ? "Generated uses were not tried: this is a quick comparison, or one of projects."
        : "Apart from those, only generated code fails in %s."
            .formatted(Words.share(estimate.evidence().generated(), estimate.checked()));
  }

  public String coverage() {
    return "Not checked: %s. Checked in part: %s."
        .formatted(
            Words.share(estimate.packages() - estimate.checked(), estimate.packages()),
            Words.share(estimate.partly(), estimate.packages()));
  }

  /** What a row of {@code comparison-topics} does to packages. */
  public static String impact(Figure topic) {
    List<String> parts = new ArrayList<>();
    long other =
        topic.number("broken") - topic.number("fails_now") - topic.number("already_failed");
    if (topic.number("fails_now") > 0) {
      parts.add(
          "Passed before and fail now: %s. Mending it recovers %s, or %s with those above."
              .formatted(
                  topic.text("fails_now"), topic.text("recovers"), topic.text("with_above")));
    }
    add(parts, "Already failed, and get this error too", topic.number("already_failed"));
    add(parts, topic.has("fails_now") ? "Other breaks" : "Broken", other);
    add(parts, "Only generated code fails", topic.number("generated"));
    add(parts, "Changed in meaning", topic.number("changed"));
    add(parts, "Lose an error", topic.number("fixed"));
    return String.join(" ", parts);
  }

  private static void add(List<String> parts, String label, long packages) {
    if (packages > 0) {
      parts.add(label + ": " + Words.number(packages) + ".");
    }
  }
}
