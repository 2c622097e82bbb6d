package typequake.runner.compare;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compare.Deadline;
import typequake.compare.project.Builds;
import typequake.compare.project.ComparedWorkspace;
import typequake.compare.project.Migration;
import typequake.compare.project.ProjectComparison;
import typequake.compare.project.ProjectSides;
import typequake.crawler.disk.Git;
import typequake.fix.WorkspacePatches;
import typequake.model.Change;
import typequake.model.Comparison;
import typequake.model.Comparison.Remedy;
import typequake.model.Comparison.Repairs;
import typequake.model.Gap;
import typequake.model.Slashes;
import typequake.report.scan.Repository;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.FailureToGap;

/** Compares the projects that are built together, and plans their patches. */
final class WorkspaceComparison {
  private final Builds first;
  private final Builds second;
  private final Migration migration;
  private final ProjectSides sides;
  private final Map<Path, ProjectComparison> checked = new LinkedHashMap<>();
  private final Map<Path, Supplier<Comparison>> unexplained = new LinkedHashMap<>();
  private final Map<Path, Comparison> results = new LinkedHashMap<>();

  WorkspaceComparison(Builds first, Builds second, ProjectSides sides) {
    this.first = first;
    this.second = second;
    this.sides = sides;
    migration = new Migration(sides, first, second);
  }

  /** Finds the errors of a project, and tells whether a substitute replaced anything there. */
  boolean add(Path file, String label, String name) {
    ProjectComparison work = new ProjectComparison(file, label, name, sides);
    unexplained.put(
        file,
        FailureToGap.<Supplier<Comparison>>guarded(
            "",
            () -> {
              Supplier<Comparison> rest = work.findErrors(first, second, migration);
              if (work.isChecked()) {
                checked.put(file, work);
              }
              return rest;
            },
            failure -> () -> Comparison.stoppedBy(List.of(failure.gap()))));
    Compilers.checkNotInterrupted();
    return work.isReplaced();
  }

  /** The patches hang on the first project that was checked. A search that fails loses no site. */
  Map<Path, Comparison> finish(Duration limit) {
    if (checked.isEmpty()) {
      explain();
      return results;
    }
    ComparedWorkspace workspace = new ComparedWorkspace(List.copyOf(checked.values()), second);
    WorkspacePatches plan =
        new WorkspacePatches(workspace, ignoredBeside(checked.keySet().iterator().next()));
    Optional<String> remark =
        FailureToGap.guarded(
            "",
            () -> {
              plan.search(Deadline.in(limit.multipliedBy(checked.size())), this::explain);
              // One compiler's refusals are not written, and a step that is left stops a new one.
              return sides.comparesCompilers()
                      && steps().allMatch(each -> each.patch() != null)
                      && !migration.texts().isEmpty()
                  ? plan.surpriseWith(migration.texts())
                      .map(
                          error ->
                              "with the tsconfig files of project.patch, a build also gives "
                                  + error)
                  : Optional.empty();
            },
            failure ->
                Optional.of("not every patch could be confirmed: " + failure.gap().message()));
    explain();
    int patchedSteps = (int) steps().filter(each -> each.patch() != null).count();
    List<Gap> gaps = remark.stream().map(words -> Gap.inPart(Gap.Kind.REMARK, words)).toList();
    Optional<Path> host =
        checked.keySet().stream()
            .filter(file -> requireNonNull(results.get(file)).analysis().status().isChecked())
            .findFirst();
    List<ComparedWorkspace.Site> sites = workspace.sites();
    Map<String, String> behind = new HashMap<>();
    sites.forEach(site -> plan.behind(site).ifPresent(name -> behind.put(site.id(), name)));
    results.replaceAll(
        (file, found) -> {
          if (!found.analysis().status().isChecked()) {
            return found;
          }
          String own = requireNonNull(checked.get(file)).name();
          Comparison result =
              found.changing(change -> reowned(change, own, behind.get(change.id())));
          List<Remedy> remedies = new ArrayList<>(result.repairs().remedies());
          sites.stream()
              .filter(site -> site.project().equals(file))
              .map(plan::remedyOf)
              .forEach(remedies::add);
          return host.equals(Optional.of(file))
              ? result
                  .with(gaps)
                  .with(new Repairs(plan.patches(migration.texts(), patchedSteps), remedies))
              : result.with(new Repairs(List.of(), remedies));
        });
    return results;
  }

  /** Behind a mapped or an inferred type of the user's, only the patch shows whose fault it is. */
  private static Change reowned(Change change, String own, @Nullable String owner) {
    return owner == null || !change.origin().owner().equals(own)
        ? change
        : change.with(new Change.Cause(change.cause() + ", through a type of " + owner, owner));
  }

  private void explain() {
    unexplained.forEach(
        (file, rest) -> {
          results.put(
              file,
              FailureToGap.guarded(
                  "", rest::get, failure -> Comparison.stoppedBy(List.of(failure.gap()))));
          Compilers.checkNotInterrupted();
        });
    unexplained.clear();
  }

  /** The sites in tsconfig files. */
  private Stream<Remedy> steps() {
    return results.values().stream().flatMap(each -> each.repairs().remedies().stream());
  }

  /** Where Git ignores the project itself, as in a scratch folder, that says nothing of a file. */
  private static Predicate<Path> ignoredBeside(Path config) {
    Map<Path, Repository> repositories = new HashMap<>();
    Predicate<Path> isIgnored =
        file ->
            Git.topOf(file)
                .filter(
                    top ->
                        !repositories
                            .computeIfAbsent(top, Repository::new)
                            .has(Slashes.between(top, file)))
                .isPresent();
    return file -> isIgnored.test(file) && !isIgnored.test(config);
  }
}
