package typequake.fix;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compare.project.ComparedWorkspace;
import typequake.compare.project.WorkspaceView;
import typequake.compare.project.WorkspaceView.Fault;
import typequake.compare.project.WorkspaceView.Trial;
import typequake.compare.project.WorkspaceView.Unit;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.syntax.Node;
import typequake.fix.EditedWorkspace.Spot;
import typequake.model.Comparison.Dependency;

/**
 * Looks in the pinned engine for the widenings that clear a workspace's sites. A widened property
 * may move the error to where its value goes next, so that gets an edit too, until nothing moves.
 */
final class PatchSearch {
  /** A site that a patch clears, or an error that it adds. */
  private record Effect(Spot spot, boolean isCleared) {}

  private final ComparedWorkspace workspace;
  private final Widenings widenings;
  private final EditNeeds needs;
  private final Map<Path, List<Diagnostic>> byProject;

  /** With the project that reports each. */
  private final Map<Spot, Path> sites = new LinkedHashMap<>();

  /** The errors that the side or the engine has without edits. */
  private final Set<Spot> known = new HashSet<>();

  private final Set<Unit> checkedPlain = new HashSet<>();

  /** For an error, the edits under which it stayed as it was. */
  private final Map<Spot, Set<TypeEdit>> inVain = new HashMap<>();

  private final Map<Set<TypeEdit>, Set<Effect>> alone = new HashMap<>();
  private Set<TypeEdit> checked = Set.of();
  private Map<Optional<Dependency>, Set<TypeEdit>> patches = Map.of();
  private boolean hasBegun;

  PatchSearch(ComparedWorkspace workspace, Widenings widenings, EditNeeds needs) {
    this.workspace = workspace;
    this.widenings = widenings;
    this.needs = needs;
    workspace.errors().forEach(error -> known.add(Spot.of(error)));
    byProject = workspace.newErrors();
    byProject.keySet().removeIf(each -> !workspace.sets(CompilerOptions.EXACT_OPTIONALS, each));
    byProject.values().removeIf(List::isEmpty);
    byProject.forEach(
        (project, errors) -> errors.forEach(error -> sites.put(Spot.of(error), project)));
  }

  /** Leaves a site to an edit of another kind. */
  void passOver(Spot site) {
    sites.remove(site);
  }

  boolean hasWork() {
    return !sites.isEmpty();
  }

  /** Whether the patch of this owner needs no other for a site that they clear together. */
  boolean clearsAlone(Optional<Dependency> owner, Spot site) {
    Set<TypeEdit> patch = patches.getOrDefault(owner, Set.of());
    return (patches.size() == 1 && !patch.isEmpty())
        || alone.getOrDefault(patch, Set.of()).contains(new Effect(site, true));
  }

  /** Goes on until the needed edits add no error, together and patch by patch. */
  void settle(WorkspaceView view) {
    if (!hasBegun) {
      begin(view);
    }
    Set<Unit> due = new LinkedHashSet<>();
    Set<Unit> failing = Set.of();
    while (true) {
      Set<TypeEdit> now = needs.widenings();
      Set<TypeEdit> before = checked;
      List<TypeEdit> changed =
          Stream.concat(now.stream(), before.stream())
              .filter(edit -> now.contains(edit) != before.contains(edit))
              .toList();
      due.addAll(reachedBy(changed, view));
      checked = now;
      if (now.isEmpty() || (due.isEmpty() && holdsAlone(now, view))) {
        return;
      }
      // The files that had errors settle first, which saves checks of all the others.
      List<Unit> first = due.stream().filter(failing::contains).toList();
      List<Unit> units = first.isEmpty() ? List.copyOf(due) : first;
      units.forEach(due::remove);
      failing = follow(now, units, view);
      // An error whose edits were not touched has to be looked at again.
      if (!needs.widenings().equals(now)) {
        due.addAll(failing);
      }
    }
  }

  private void begin(WorkspaceView view) {
    hasBegun = true;
    Widenings.Reader reader = widenings.new Reader(view, new EditedWorkspace(workspace, List.of()));
    byProject.forEach(
        (project, errors) -> {
          try (Trial plain = view.with(project, Map.of())) {
            plain
                .explain(errors)
                .forEach(fault -> mendSite(Spot.of(fault.error()), fault, reader, Set.of()));
          }
        });
  }

  private static Set<Unit> reachedBy(Collection<TypeEdit> edits, WorkspaceView view) {
    Set<Unit> units = new LinkedHashSet<>();
    edits.forEach(edit -> edit.files().forEach(file -> units.addAll(view.reachedBy(file))));
    return units;
  }

  private static void inEach(Collection<Unit> units, BiConsumer<Path, List<String>> work) {
    units.stream()
        .collect(groupingBy(Unit::project, LinkedHashMap::new, mapping(Unit::file, toList())))
        .forEach(work);
  }

  /** Checks some files, and takes a step for each error. Gives the files that had such errors. */
  private Set<Unit> follow(Set<TypeEdit> edits, Collection<Unit> units, WorkspaceView view) {
    EditedWorkspace edited = new EditedWorkspace(workspace, edits);
    Widenings.Reader reader = widenings.new Reader(view, edited);
    boolean isWhole = edits.equals(checked);
    Set<Unit> failing = new HashSet<>();
    Set<Spot> seen = new HashSet<>();
    inEach(
        units,
        (project, files) -> {
          try (Trial trial = view.with(project, edited.texts)) {
            List<Diagnostic> errors = new ArrayList<>();
            for (Diagnostic error : trial.errors(files)) {
              Spot spot = edited.spotOf(error);
              boolean isOpen =
                  sites.containsKey(spot) ? isWhole && needs.isOpen(spot) : !known.contains(spot);
              if (isOpen && seen.add(spot)) {
                errors.add(error);
              }
            }
            for (Fault fault : trial.explain(errors)) {
              Spot spot = edited.spotOf(fault.error());
              Unit unit = new Unit(project, spot.file());
              if (sites.containsKey(spot)
                  ? mendSite(spot, fault, reader, edited.applied)
                  : mendAdded(spot, unit, fault, reader, edited, view)) {
                failing.add(unit);
              }
            }
          }
        });
    return failing;
  }

  /** False if no edit is left to try. */
  private boolean mendSite(Spot site, Fault fault, Widenings.Reader reader, Set<TypeEdit> applied) {
    boolean hasStep = false;
    String obstacle = null;
    for (Node member : fault.refusing()) {
      TypeEdit way = next(site, reader.waysOf(member, fault), applied).orElse(null);
      if (way != null) {
        hasStep = true;
        needs.add(site, null, way);
      } else if (obstacle == null) {
        obstacle = reader.obstacle(member, fault);
      }
    }
    if (obstacle != null || (!hasStep && !needs.of(site).isEmpty())) {
      needs.giveUp(site, obstacle != null ? obstacle : EditNeeds.STAYS);
    }
    return hasStep;
  }

  /** The first way that the error has not outlived. */
  private Optional<TypeEdit> next(Spot error, Stream<TypeEdit> ways, Set<TypeEdit> applied) {
    Set<TypeEdit> tried = inVain.computeIfAbsent(error, key -> new HashSet<>());
    return ways.filter(
            way -> {
              if (applied.contains(way) && tried.add(way)) {
                needs.remove(error, way);
              }
              return !tried.contains(way);
            })
        .findFirst();
  }

  /** Widens what the new error leads to, or else drops its cause. False if no edit caused it. */
  private boolean mendAdded(
      Spot spot,
      Unit unit,
      Fault fault,
      Widenings.Reader reader,
      EditedWorkspace edited,
      WorkspaceView view) {
    List<Node> refusing = fault.refusing();
    List<TypeEdit> offered =
        Stream.concat(fault.suspects().direct().stream(), fault.suspects().involved().stream())
            .filter(node -> !refusing.contains(node))
            .flatMap(node -> reader.editAt(node).stream())
            .toList();
    BiConsumer<TypeEdit, Node> step =
        (cause, member) -> {
          Stream<TypeEdit> ways =
              reader.waysOf(member, fault).filter(way -> way.owner().equals(cause.owner()));
          next(spot, ways, edited.applied)
              .ifPresentOrElse(
                  way -> needs.add(spot, cause, way), () -> needs.ban(cause, fault.error()));
        };
    boolean isExplained = false;
    for (Node member : refusing) {
      for (TypeEdit cause : offered) {
        if (cause.name().equals(Widenings.nameOf(member))) {
          isExplained = true;
          step.accept(cause, member);
        }
      }
    }
    if (isExplained) {
      return true;
    }
    if (checkedPlain.add(unit)) {
      errorsOf(List.of(), List.of(unit), view).forEach(known::add);
    }
    if (known.contains(spot)) {
      return false;
    }
    TypeEdit cause =
        causeOf(
            spot,
            unit,
            edited.applied,
            edit -> offered.contains(edit) || needs.isNamedBy(edit, fault.error()),
            view);
    if (cause != null && refusing.isEmpty()) {
      needs.ban(cause, fault.error());
    } else if (cause != null) {
      refusing.forEach(member -> step.accept(cause, member));
    }
    return true;
  }

  /** Halves the edits that reach an error. Null if it may be gone with one that was dropped. */
  private @Nullable TypeEdit causeOf(
      Spot error,
      Unit unit,
      Set<TypeEdit> applied,
      Predicate<TypeEdit> isLikely,
      WorkspaceView view) {
    Set<TypeEdit> left = needs.widenings();
    List<TypeEdit> suspects =
        checked.stream()
            .filter(edit -> applied.contains(edit) && reachedBy(List.of(edit), view).contains(unit))
            .sorted(comparing(edit -> !isLikely.test(edit)))
            .toList();
    int likely = (int) suspects.stream().filter(isLikely).count();
    if (!left.containsAll(suspects.subList(0, likely == 0 ? suspects.size() : likely))
        || suspects.isEmpty()) {
      return null;
    }
    // The error goes without the first `high` of them, and stays without fewer than `low`.
    int low = 1;
    int high = suspects.size();
    for (int cut = likely > 0 && likely < high ? likely : (low + high) / 2;
        low < high;
        cut = (low + high) / 2) {
      if (errorsOf(suspects.subList(cut, suspects.size()), List.of(unit), view).contains(error)) {
        low = cut + 1;
      } else {
        high = cut;
      }
    }
    return suspects.get(high - 1);
  }

  private Set<Spot> errorsOf(
      Collection<TypeEdit> edits, Collection<Unit> units, WorkspaceView view) {
    EditedWorkspace edited = new EditedWorkspace(workspace, edits);
    Set<Spot> spots = new HashSet<>();
    inEach(
        units,
        (project, files) -> {
          try (Trial trial = view.with(project, edited.texts)) {
            trial.errors(files).forEach(error -> spots.add(edited.spotOf(error)));
          }
        });
    return spots;
  }

  /**
   * Tries each patch without the others, where that can differ from what all do together: in the
   * files that several reach. False if that has changed the needs.
   */
  private boolean holdsAlone(Set<TypeEdit> edits, WorkspaceView view) {
    patches = EditNeeds.byOwner(edits);
    if (patches.size() == 1) {
      return true;
    }
    Set<Unit> once = new HashSet<>();
    Set<Unit> shared = new HashSet<>();
    patches
        .values()
        .forEach(
            patch ->
                reachedBy(patch, view).stream()
                    .filter(unit -> !once.add(unit))
                    .forEach(shared::add));
    alone.putAll(
        GroupTesting.effectsOfEach(
            patches.values().stream().filter(patch -> !alone.containsKey(patch)).toList(),
            group -> effectsOf(group.stream().flatMap(Set::stream).toList(), shared, view)));
    for (Set<TypeEdit> patch : patches.values()) {
      List<String> failing =
          requireNonNull(alone.get(patch)).stream()
              .filter(effect -> !effect.isCleared())
              .map(effect -> effect.spot().file())
              .toList();
      follow(
          patch,
          reachedBy(patch, view).stream().filter(unit -> failing.contains(unit.file())).toList(),
          view);
    }
    return needs.widenings().equals(edits);
  }

  /** In a file that is not shared, each site counts as cleared: the joint check decides there. */
  private Set<Effect> effectsOf(List<TypeEdit> edits, Set<Unit> shared, WorkspaceView view) {
    Set<Unit> units = reachedBy(edits, view);
    Set<Spot> errors = errorsOf(edits, units.stream().filter(shared::contains).toList(), view);
    Set<Effect> effects = new HashSet<>();
    errors.stream()
        .filter(spot -> !known.contains(spot))
        .forEach(spot -> effects.add(new Effect(spot, false)));
    sites.forEach(
        (spot, project) -> {
          if (units.contains(new Unit(project, spot.file())) && !errors.contains(spot)) {
            effects.add(new Effect(spot, true));
          }
        });
    return effects;
  }
}
