package typequake.queries;

import static typequake.queries.Resources.reportSql;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import typequake.model.ApiChange;
import typequake.model.Coverage;
import typequake.queries.text.Words;
import typequake.results.store.Database;
import typequake.results.store.Row;

/**
 * The packages of a run, seen as releases.
 *
 * @param unchecked the packages that were to be compared with a release, and could not be
 * @param reach what the dependents show, in a sentence or two
 * @param accepted how many changes the baseline or the marks leave out
 */
public record ReleaseRun(
    Run run,
    List<StoredRelease> releases,
    List<StoredPackage> unchecked,
    Optional<String> reach,
    long accepted) {
  /** Leaves out the changes that the baseline accepts, and those with an ignored mark. */
  public static ReleaseRun of(
      Database database, int id, Baseline baseline, Set<ApiChange.Mark> ignored) {
    Run run = Run.find(database, id);
    List<StoredRelease> all = StoredRelease.of(database, id);
    Predicate<ApiChange> counts =
        change -> !baseline.accepts(change.id()) && Collections.disjoint(change.marks(), ignored);
    List<StoredPackage> others =
        StoredPackage.of(database, id).stream()
            .filter(stored -> all.stream().noneMatch(release -> release.earlier().equals(stored)))
            .toList();
    boolean hasDependents = run.hasDependents() && !all.isEmpty();
    return new ReleaseRun(
        run,
        all.stream().map(release -> release.keeping(counts)).toList(),
        hasDependents ? List.of() : others,
        run.hasDependents()
            ? Optional.of(reach(database, id, hasDependents ? others : List.of()))
            : Optional.empty(),
        all.stream()
            .flatMap(release -> release.rows().stream())
            .filter(row -> !counts.test(row.change()))
            .count());
  }

  private static String reach(Database database, int run, List<StoredPackage> dependents) {
    long checked = dependents.stream().filter(each -> each.status().isChecked()).count();
    Row row = database.list(reportSql("dependents-hit"), Row::copy, run).get(0);
    String loose = Words.number(row.number("loose"));
    return "Dependents that break: %s checked. Not checked: %s.%s"
        .formatted(
            Words.share(row.number("hit"), checked),
            Words.share(dependents.size() - checked, dependents.size()),
            row.number("loose") == 0
                ? ""
                : " Errors that lead to no single break: " + loose + ", in the view `api_hits`.");
  }

  /** Whether the run has releases, and nothing but those and their dependents. */
  public boolean isAboutReleases() {
    return !releases.isEmpty() && unchecked.stream().noneMatch(each -> each.status().isChecked());
  }

  /** Counts only the releases: an unchecked dependent cannot make a version number wrong. */
  public Coverage.Tally tally() {
    return tally(StoredRelease::isUnsettled);
  }

  Coverage.Tally tally(Predicate<StoredRelease> stops) {
    return new Coverage.Tally(
        releases.size() + unchecked.size(),
        releases.stream().filter(release -> release.earlier().status().isChecked()).count(),
        releases.stream().filter(stops).count() + unchecked.size(),
        run.finished(),
        false,
        false);
  }
}
