package typequake.queries;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import typequake.model.Status;
import typequake.queries.text.Words;
import typequake.results.store.Database;

/** A comparison of nothing but somebody's own projects, whose reader wants their errors. */
public record Application(List<StoredPackage> projects, List<Plan> plans) {
  /** Empty for any other run, and for a sample, which asks for an estimate. */
  public static Optional<Application> of(Database database, Run run) {
    List<StoredPackage> all = run.isComparison() ? StoredPackage.of(database, run.id()) : List.of();
    // A project that could not be read is not marked as one.
    boolean isApplication =
        all.stream().anyMatch(StoredPackage::isProject)
            && all.stream().allMatch(each -> each.isProject() || !each.status().isChecked())
            && database.number("SELECT count(*) FROM samples WHERE run_id = ?", run.id()) == 0;
    return isApplication
        ? Optional.of(new Application(all, Plan.of(database, run.id())))
        : Optional.empty();
  }

  public List<Plan.Use> errors() {
    return plans.stream()
        .flatMap(plan -> plan.owners().stream())
        .flatMap(owner -> owner.uses().stream())
        .toList();
  }

  /** Those that were not checked in full, or have a remark. */
  public List<StoredPackage> caveats() {
    return projects.stream().filter(StoredPackage::hasCaveat).toList();
  }

  /** Such as "18 new errors in shop". */
  public String headline(UnaryOperator<String> quoting) {
    return (errors().isEmpty() ? "" : Words.count(errors().size(), "new error")) + rest(quoting);
  }

  /** The headline after its figure. */
  public String rest(UnaryOperator<String> quoting) {
    String name = projects.size() == 1 ? quoting.apply(projects.get(0).name()) : "these projects";
    if (projects.stream().noneMatch(each -> each.status().isChecked())) {
      return "Nothing of " + name + " could be checked";
    }
    boolean isWhole = projects.stream().allMatch(each -> each.status() == Status.ANALYSED);
    return (errors().isEmpty() ? "No new error in " : " in ")
        + (isWhole ? "" : "what was checked of ")
        + name
        + (plans.stream().allMatch(plan -> plan.steps().isEmpty())
            ? ""
            : ", once the options are mended");
  }
}
