package typequake.report.compare;

import static java.util.Objects.requireNonNull;
import static typequake.queries.Resources.reportSql;

import java.util.List;
import java.util.Map;
import typequake.model.Contrast;
import typequake.model.RunInfo;
import typequake.queries.Application;
import typequake.queries.Baseline;
import typequake.queries.Plan;
import typequake.queries.Run;
import typequake.queries.text.Markdown;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.report.fix.PatchFiles;
import typequake.results.store.Database;

/** Writes an application's errors, by owner, for a pull request. */
public final class PlanMarkdown {
  /** Nothing is added past this length, so that it fits a comment on GitHub. */
  private static final int LONGEST = 50_000;

  private static final int ROWS = 12;
  private static final int CELL = 160;
  private static final int LONGEST_PATCH = 4_000;

  private PlanMarkdown() {}

  public static String of(Database database, Run run, Application application, Baseline baseline) {
    RunInfo.Sides sides = requireNonNull(run.sides());
    StringBuilder text =
        new StringBuilder(
            "## typequake: %s\n\nFrom %s to %s.\n\n"
                .formatted(
                    application.headline(PlanMarkdown::code),
                    code(sides.before()),
                    code(sides.after())));
    if (!run.finished()) {
      text.append("**This run was interrupted.** Projects that it did not reach are left out.\n\n");
    }
    if (baseline.size() > 0) {
      List<String> breaks = database.texts(reportSql("break-ids"), run.id());
      long open = breaks.stream().filter(id -> !baseline.accepts(id)).count();
      text.append(
          "**Breaks that the baseline does not accept: %s.**\n\n"
              .formatted(Words.share(open, breaks.size())));
    }
    application.caveats().stream()
        .limit(ROWS)
        .forEach(each -> text.append("> ").append(code(each.statusItem())).append("\n\n"));
    Map<String, Map<String, String>> patches = PatchFiles.texts(database, run.id());
    for (Plan plan : application.plans()) {
      text.append(text.length() > LONGEST ? "" : "### " + code(plan.project()) + "\n\n");
      for (Plan.Step step : text.length() > LONGEST ? List.<Plan.Step>of() : plan.steps()) {
        text.append("- First mend " + code(step.option()) + ": " + code(step.advice()) + "\n\n");
      }
      for (Plan.Owner owner : plan.owners()) {
        String patch = patches.getOrDefault(plan.key(), Map.of()).getOrDefault(owner.name(), "");
        table(text, owner.headline(PlanMarkdown::code), owner.uses());
        text.append(
            patch.length() > LONGEST_PATCH || text.length() > LONGEST
                ? ""
                : Markdown.block("diff", patch));
      }
      table(text, "Cleared on the second side", plan.cleared());
    }
    return text.append(text.length() > LONGEST ? "The rest is in the view `sites`.\n\n" : "")
        .append(patches.isEmpty() ? "" : "`compare --patches DIR` writes the patches.\n\n")
        .append("Run %s, with typequake %s.\n".formatted(run.id(), code(run.toolVersion())))
        .toString();
  }

  private static void table(StringBuilder text, String title, List<Plan.Use> uses) {
    if (uses.isEmpty() || text.length() > LONGEST) {
      return;
    }
    text.append("**" + title + "**\n\n")
        .append(Markdown.header(List.of("Place", "Error", "Cause", "Id for `typequake repro`")));
    for (Plan.Use use : uses.stream().limit(ROWS).toList()) {
      text.append(
          Markdown.row(
              List.of(code(use.place()), code(use.headline()), code(use.cause()), code(use.id()))));
    }
    text.append(
        uses.size() > ROWS ? "\nAnd " + Words.number(uses.size() - ROWS) + " more.\n\n" : "\n");
  }

  private static String code(String raw) {
    return Markdown.code(Contrast.shorten(Plain.line(raw), CELL));
  }
}
