package typequake.report.compare;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Comparator;
import java.util.List;
import typequake.queries.Plan;

/** The fields {@code plan} and {@code plans} of a comparison's JSON. */
final class PlanJson {
  /** Of all projects together. */
  record Totals(int errors, int patched, int left, int steps, int cleared, List<Owner> owners) {}

  record OfProject(
      String project, String name, List<Step> steps, List<Owner> owners, List<Use> cleared) {}

  record Step(String option, String code, String advice, String config) {}

  record Owner(
      String name, boolean own, int sites, @JsonProperty("patch_clears") int patchClears) {}

  record Use(
      String id,
      String file,
      int line,
      int col,
      String code,
      String message,
      String text,
      String cause,
      @JsonProperty("cause_package") String owner) {}

  private PlanJson() {}

  static Totals totals(Plan plan) {
    return new Totals(
        plan.errors().size(),
        plan.total().patched().size(),
        plan.total().left().size(),
        plan.steps().size(),
        plan.fixed().size(),
        plan.owners().stream().map(owner -> of(owner.name(), owner.uses())).toList());
  }

  /** Those that have any change. */
  static List<OfProject> projects(Plan plan) {
    return plan.projects().stream()
        .map(project -> of(project, plan))
        .filter(each -> each.steps.size() + each.owners.size() + each.cleared.size() > 0)
        .toList();
  }

  private static OfProject of(Plan.Project project, Plan plan) {
    List<Plan.Use> errors =
        plan.errors().stream().filter(use -> use.key().equals(project.key())).toList();
    return new OfProject(
        project.config(),
        project.name(),
        plan.allSteps().stream()
            .filter(step -> step.key().equals(project.key()))
            .map(step -> new Step(step.option(), step.code(), step.advice(), step.config()))
            .toList(),
        Plan.grouped(errors, Plan.Use::owner).entrySet().stream()
            .map(each -> of(each.getKey(), each.getValue()))
            .sorted(Comparator.comparing(Owner::own))
            .toList(),
        plan.fixed().stream()
            .filter(use -> use.key().equals(project.key()))
            .map(
                use ->
                    new Use(
                        use.id(),
                        use.file(),
                        use.line(),
                        use.col(),
                        use.code(),
                        use.message(),
                        use.text(),
                        use.cause(),
                        use.owner()))
            .toList());
  }

  private static Owner of(String name, List<Plan.Use> uses) {
    int patched = new Plan.Owner(name, uses).patched().size();
    return new Owner(name, uses.get(0).own(), uses.size(), patched);
  }
}
