package typequake.report.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typequake.model.Contrast;
import typequake.model.RunInfo;
import typequake.queries.Plan;
import typequake.queries.Run;
import typequake.queries.text.Plain;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.report.Reproduction;

/**
 * Prints a plan for people.
 *
 * @param howToApply lines about the patches that were written; none if they were not asked for
 */
record PlanText(Plan plan, List<String> howToApply, PrintWriter out, Style style) {
  private static final int ERRORS_IN_ALL = 60;
  private static final int LEAST_ROWS = 12;
  private static final int LONGEST_LINE = 160;

  /** All that the owner of the projects is told. */
  void write(Run run, Path database) {
    RunInfo.Sides sides = requireNonNull(run.sides());
    out.println(Plain.line("From " + sides.before() + " to " + sides.after()));
    write();
    if (!plan.remarks().isEmpty()) {
      heading("Not checked, or with remarks");
      plan.remarks().stream().limit(LEAST_ROWS).forEach(remark -> prose("  ", remark.text()));
      writeRest(plan.remarks().size() - LEAST_ROWS, "gaps");
    }
    out.println();
    if (plan.total().left().size() > LEAST_ROWS) {
      // The first lines have left the screen by now.
      out.println(style.bold(plan.headline(Plain::line) + "."));
    }
    if (plan.projects().size() > 1) {
      long failing = plan.errors().stream().map(Plan.Use::key).distinct().count();
      long checked = plan.projects().stream().filter(each -> each.status().isChecked()).count();
      out.println("Projects with a new error: " + Words.share(failing, checked) + " checked.");
    }
    out.println("Changed in meaning: not looked for.");
    if (!plan.errors().isEmpty()) {
      out.println(style.faint("To replay an error: " + Reproduction.command("ID", database)));
    }
  }

  void write() {
    heading(plan.headline(Plain::line) + ".");
    List<Plan.Owner> owners = plan.owners();
    String row = "  %6s  %7s  %6s  %s%n";
    if (!owners.isEmpty()) {
      out.print(style.faint(row.formatted("errors", "patched", "left", "owner")));
    }
    for (Plan.Owner owner : owners) {
      out.printf(
          row,
          owner.uses().size(),
          owner.patched().size(),
          owner.left().size(),
          Plain.line(owner.title()));
    }
    if (!plan.allSteps().isEmpty()) {
      heading("First, the tsconfig files. The code was compared as if they had these changes");
    }
    for (List<Plan.Step> alike :
        plan.steps().stream()
            .collect(
                groupingBy(
                    step -> List.of(step.option(), step.advice(), step.byHand()),
                    LinkedHashMap::new,
                    toList()))
            .values()) {
      Plan.Step step = alike.get(0);
      String files = alike.stream().map(Plan.Step::config).collect(joining(", "));
      String patch = step.byHand() ? "" : style.faint("  project.patch does this");
      out.println("  " + Plain.line(files + ": " + step.option()) + patch);
      prose("    ", step.advice());
    }
    writePatches();
    List<Plan.Owner> open = owners.stream().filter(owner -> !owner.left().isEmpty()).toList();
    open.forEach(owner -> writeLeft(owner, Math.max(ERRORS_IN_ALL / open.size(), LEAST_ROWS)));
    if (!plan.fixed().isEmpty()) {
      heading("The second side clears " + Words.count(plan.fixed().size(), "error"));
      plan.fixed().stream().limit(LEAST_ROWS).forEach(use -> writeUse("  ", use));
      writeRest(plan.fixed().size() - LEAST_ROWS, "changes");
    }
  }

  private void writePatches() {
    if (!plan.files().isEmpty()) {
      heading("The patches");
      plan.patches().forEach(patch -> prose("  ", patch.name() + " " + patch.effect() + "."));
      if (howToApply.isEmpty()) {
        out.println("  --patches DIR writes them, and says how to apply them.");
      }
    }
    if (!howToApply.isEmpty()) {
      out.println();
      howToApply.forEach(line -> out.println("  " + Plain.line(line)));
    }
  }

  /** Each advice and each cause gets a share of the room, so that a large one hides no other. */
  private void writeLeft(Plan.Owner owner, int limit) {
    heading(
        "Left: " + Plain.line(owner.title()) + ", " + Words.count(owner.left().size(), "error"));
    Map<String, Map<String, List<Plan.Use>>> work = owner.work();
    boolean fits = owner.left().size() <= limit;
    int shown = 0;
    for (String advice : work.keySet().stream().limit(limit).toList()) {
      Map<String, List<Plan.Use>> causes = requireNonNull(work.get(advice));
      int room = fits ? limit : Math.max(limit / work.size(), 1);
      int share = fits ? limit : Math.max(room / causes.size(), 2);
      if (work.size() > 1 || !advice.isEmpty()) {
        prose("  ", advice.isEmpty() ? "With no advice:" : advice);
      }
      for (Map.Entry<String, List<Plan.Use>> cause : causes.entrySet()) {
        List<Plan.Use> uses = cause.getValue();
        List<Plan.Use> some = uses.stream().limit(Math.min(room, share)).toList();
        if (!some.isEmpty()) {
          String count = uses.size() == 1 ? "" : ", " + Words.count(uses.size(), "error");
          out.println("    " + Plain.line(cause.getKey()) + count);
          some.forEach(use -> writeUse("      ", use));
          room -= some.size();
          shown += some.size();
        }
      }
    }
    writeRest(owner.left().size() - shown, "sites");
  }

  private void writeUse(String indent, Plan.Use use) {
    out.println(
        indent
            + Plain.line(use.place())
            + " "
            + cut(use.headline())
            + "  "
            + style.faint(use.id()));
    out.println(indent + "  " + style.code(cut(use.text().strip())));
  }

  private void writeRest(int count, String view) {
    if (count > 0) {
      String rest = "  and %s more: typequake query \"FROM %s\", or the site of typequake report";
      out.println(style.faint(rest.formatted(Words.number(count), view)));
    }
  }

  private void heading(String text) {
    out.printf("%n%s%n", style.bold(text));
  }

  private void prose(String indent, String text) {
    out.println(indent + Plain.line(text));
  }

  private static String cut(String text) {
    return Contrast.shorten(Plain.line(text), LONGEST_LINE);
  }
}
