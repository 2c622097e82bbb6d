package typequake.report.compare;

import static java.util.Objects.requireNonNull;
import static typequake.queries.Resources.reportSql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import typequake.model.Contrast;
import typequake.model.RunInfo;
import typequake.queries.Baseline;
import typequake.queries.Plan;
import typequake.queries.Run;
import typequake.queries.text.Markdown;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.results.store.Database;

/** Writes a plan for a pull request. */
public final class PlanMarkdown {
  /** No block is added past this length, so that it fits a comment on GitHub. */
  private static final int LONGEST = 60_000;

  private static final int ROWS = 15;
  private static final int CELL = 160;
  private static final int ADVICE = 400;
  private static final int LONGEST_PATCH = 4_000;

  private PlanMarkdown() {}

  public static String of(Database database, Run run, Plan plan, Baseline baseline) {
    RunInfo.Sides sides = requireNonNull(run.sides());
    List<String> blocks = new ArrayList<>();
    blocks.add(
        "## typequake: %s\n\nFrom %s to %s.\n\n"
            .formatted(
                plan.headline(PlanMarkdown::code), code(sides.before()), code(sides.after())));
    if (!run.finished()) {
      blocks.add("**This run was interrupted.** Projects that it did not reach are left out.\n\n");
    }
    if (baseline.size() > 0) {
      List<String> breaks = database.texts(reportSql("break-ids"), run.id());
      long open = breaks.stream().filter(id -> !baseline.accepts(id)).count();
      blocks.add(
          "**Breaks that the baseline does not accept: %s.**\n\n"
              .formatted(Words.share(open, breaks.size())));
    }
    blocks.add(
        table(
            "",
            "Owner,Errors,Patched,Left",
            plan.owners(),
            owner ->
                List.of(
                    Markdown.text(owner.title()),
                    Words.number(owner.uses().size()),
                    Words.number(owner.patched().size()),
                    Words.number(owner.left().size()))));
    plan.remarks().stream()
        .limit(ROWS)
        .forEach(each -> blocks.add("> " + advice(each.text()) + "\n\n"));
    blocks.add(
        table(
            "### First, the tsconfig files\n\n",
            "File,Option,What to write,Patch",
            plan.steps(),
            step ->
                List.of(
                    code(step.config()),
                    code(step.option()),
                    advice(step.advice()),
                    step.byHand() ? "none" : "`project.patch`")));
    if (!plan.files().isEmpty()) {
      blocks.add("### The patches\n\n");
      plan.patches()
          .forEach(each -> blocks.add("- " + code(each.name()) + " " + each.effect() + ".\n"));
      blocks.add(
          "\nWith `--patches DIR`, the same command writes them, and gives the steps for `git apply` and for your package manager.\n\n");
    }
    for (Plan.Owner owner :
        plan.owners().stream().filter(each -> !each.left().isEmpty()).toList()) {
      blocks.add(
          "### Left: %s, %s\n\n"
              .formatted(Markdown.text(owner.title()), Words.count(owner.left().size(), "error")));
      owner
          .work()
          .forEach(
              (advice, causes) ->
                  blocks.add(
                      errors(
                          advice(advice),
                          causes.values().stream().flatMap(List::stream).toList())));
    }
    blocks.add(errors("### Cleared on the second side", plan.fixed()));
    for (Plan.Patch patch : plan.patches()) {
      String diff = patch.diff();
      if (diff.length() <= LONGEST_PATCH) {
        blocks.add("%s:\n\n%s".formatted(code(patch.name()), Markdown.block("diff", diff)));
      }
    }
    StringBuilder text = new StringBuilder();
    for (String block : blocks) {
      if (text.length() + block.length() > LONGEST) {
        text.append("The rest is in the views `sites` and `patches`.\n\n");
        break;
      }
      text.append(block);
    }
    return text + "Run %s, with typequake %s.\n".formatted(run.id(), code(run.toolVersion()));
  }

  private static String errors(String lead, List<Plan.Use> uses) {
    return table(
        lead.isEmpty() ? "" : lead + "\n\n",
        "Place,Error,Cause,Id for `typequake repro`",
        uses,
        use -> List.of(code(use.place()), code(use.headline()), code(use.cause()), code(use.id())));
  }

  private static <T> String table(
      String title, String columns, List<T> rows, Function<T, List<String>> cells) {
    StringBuilder text = new StringBuilder(title + Markdown.header(List.of(columns.split(","))));
    rows.stream().limit(ROWS).map(cells).map(Markdown::row).forEach(text::append);
    text.append(
        rows.size() > ROWS ? "\nAnd " + Words.number(rows.size() - ROWS) + " more.\n\n" : "\n");
    return rows.isEmpty() ? "" : text.toString();
  }

  private static String advice(String raw) {
    return raw.isEmpty() ? raw : Markdown.code(Contrast.shorten(Plain.line(raw), ADVICE));
  }

  private static String code(String raw) {
    return Markdown.code(Contrast.shorten(Plain.line(raw), CELL));
  }
}
