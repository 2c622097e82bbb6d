package typequake.queries;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import typequake.model.ApiChange;
import typequake.model.Coverage;
import typequake.results.store.Database;

/**
 * The packages of a run, seen as releases.
 *
 * @param unchecked the packages that were to be compared with a release, and could not be
 * @param dependents the other packages of the run, which depend on the release
 * @param accepted how many changes the baseline or the marks leave out
 */
public record ReleaseRun(
    Run run,
    List<StoredRelease> releases,
    List<StoredPackage> unchecked,
    List<StoredPackage> dependents,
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
        hasDependents ? others : List.of(),
        all.stream()
            .flatMap(release -> release.rows().stream())
            .filter(row -> !counts.test(row.change()))
            .count());
  }

  /** Of the releases alone: a dependent that was not checked cannot make a version number wrong. */
  public Coverage.Tally tally() {
    long unsettled = releases.stream().filter(StoredRelease::isUnsettled).count();
    return new Coverage.Tally(
        releases.size() + unchecked.size(),
        releases.size(),
        unsettled + unchecked.size(),
        run.finished(),
        false);
  }
}
