package typequake.report.compare;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import typequake.model.Contrast;
import typequake.model.RunInfo;
import typequake.queries.Application;
import typequake.queries.Plan;
import typequake.queries.Run;
import typequake.queries.text.Plain;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.report.Reproduction;

/** Prints the plans of projects for people. */
record PlanText(PrintWriter out, Style style) {
  private static final int PLANS_IN_FULL = 5;
  private static final int SITES_OF_AN_OWNER = 12;
  private static final int LONGEST_LINE = 160;

  /** All that the owner of the projects is told. */
  void write(Application application, Run run, Path database) {
    RunInfo.Sides sides = requireNonNull(run.sides());
    out.println(style.bold(Plain.line("From " + sides.before() + " to " + sides.after())));
    write(application.plans());
    if (!application.caveats().isEmpty()) {
      out.printf("%n%s%n", style.bold("Not checked, or with remarks"));
      application.caveats().forEach(project -> out.println("  " + project.statusSentence()));
    }
    out.printf("%n%s.%n", style.bold(application.headline(Plain::line)));
    if (application.projects().size() > 1) {
      long failing = application.plans().stream().filter(plan -> !plan.owners().isEmpty()).count();
      long checked =
          application.projects().stream().filter(each -> each.status().isChecked()).count();
      out.println("Projects with a new error: " + Words.share(failing, checked) + " checked.");
    }
    out.println("Changed in meaning: not looked for.");
    if (!application.plans().isEmpty()) {
      out.println(style.faint("To replay an error: " + Reproduction.command("ID", database)));
    }
  }

  void write(List<Plan> plans) {
    for (Plan plan : plans) {
      out.printf("%n%s: %s%n", style.bold(Plain.line(plan.project())), Plain.line(plan.headline()));
      if (plans.size() <= PLANS_IN_FULL) {
        writeDetails(plan);
      }
    }
  }

  private void writeDetails(Plan plan) {
    if (!plan.steps().isEmpty()) {
      out.printf(
          "%n  %s%n",
          style.bold(
              "First, removed options and changed defaults. The rest is compared with these mended"));
      for (Plan.Step step : plan.steps()) {
        out.println(
            Plain.line("    " + step.option() + " (" + step.code() + "): " + step.advice()));
      }
    }
    for (Plan.Owner owner : plan.owners()) {
      out.printf("%n  %s%n", style.bold(Plain.line(owner.headline())));
      int room = SITES_OF_AN_OWNER;
      int share = Math.max(SITES_OF_AN_OWNER / owner.byCause().size(), 2);
      for (Map.Entry<String, List<Plan.Use>> cause : owner.byCause().entrySet()) {
        List<Plan.Use> uses = cause.getValue();
        if (room > 0) {
          String count = uses.size() == 1 ? "" : ", " + Words.count(uses.size(), "site");
          out.println("    " + Plain.line(cause.getKey()) + count);
          List<Plan.Use> shown = uses.stream().limit(Math.min(room, share)).toList();
          shown.forEach(this::writeUse);
          room -= shown.size();
        }
      }
      writeRest(owner.sites() - SITES_OF_AN_OWNER + room, "sites");
    }
    if (!plan.cleared().isEmpty()) {
      out.printf("%n  %s%n", style.bold("Cleared on the second side"));
      plan.cleared().stream().limit(SITES_OF_AN_OWNER).forEach(this::writeUse);
      writeRest(plan.cleared().size() - SITES_OF_AN_OWNER, "changes");
    }
  }

  private void writeUse(Plan.Use use) {
    out.println(
        "      "
            + Plain.line(use.place())
            + " "
            + cut(use.headline())
            + "  "
            + style.faint(use.id()));
    out.println("        " + style.code(cut(use.text().strip())));
  }

  private void writeRest(int count, String view) {
    if (count > 0) {
      out.println(
          style.faint("    and " + Words.number(count) + " more, in the view `" + view + "`"));
    }
  }

  private static String cut(String text) {
    return Contrast.shorten(Plain.line(text), LONGEST_LINE);
  }
}
