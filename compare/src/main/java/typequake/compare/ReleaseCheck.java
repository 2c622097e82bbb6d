package typequake.compare;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.compiler.Snapshot;
import typequake.model.Analysis;
import typequake.model.Comparison;
import typequake.model.Gap;
import typequake.model.ReleaseDiff;
import typequake.model.Status;

/**
 * Tells what a release breaks. It compares the two surfaces, then the errors in declarations and in
 * written code, then both again for users who get other files, and last under further compilers.
 */
public record ReleaseCheck(ComparisonRequest request, ReleaseStep step, AnswerCache cache) {
  /**
   * Compares the releases.
   *
   * @throws CompilerFailure if the pinned engine hangs or dies
   */
  public Comparison compare(Comparer.Engines engines, Deadline deadline) {
    return ComparisonContext.open(
        request,
        cache,
        engines,
        deadline,
        context -> {
          try (LoadedPackage after =
              LoadedPackage.load(
                  request.after().closure(), context.loaded().settings(), context.engine())) {
            return compare(context, context.loaded(), after);
          }
        });
  }

  private Comparison compare(ComparisonContext context, LoadedPackage before, LoadedPackage after) {
    before.takeUnresolvedSubpaths();
    after.takeUnresolvedSubpaths();
    SharedGaps shared = new SharedGaps(before, after);
    ReleaseFindings found = new ReleaseFindings(context, after);
    List<Gap> gaps = new ArrayList<>(found.addSurfaces());
    gaps.addAll(unloaded(shared, after));
    boolean isBuilt =
        after.gaps().stream()
            .noneMatch(gap -> gap.isEssential() && gap.kind() == Gap.Kind.MISSING_FILE);
    boolean bothHaveTypes = isBuilt && before.status() != Status.NO_TYPES;

    Analysis analysis;
    if (bothHaveTypes
        && !request.isUntouched()
        && !isUnreadable(before, shared)
        && !hasNoErrors(context, before, after)) {
      // Written code goes with the first group of entries, so a clean release needs no other.
      List<EntryGroup> groups = EntryGroup.of(before);
      Comparison errors =
          new PackageComparison(context, found.causes(), true)
              .run(
                  isClean(context, after) ? groups.stream().limit(1).toList() : groups,
                  Witnesses.NONE);
      found.addErrors(errors.changes());
      analysis = errors.analysis();
    } else {
      analysis =
          Analysis.of(
              before.gaps(),
              before.usesNodeTypes(),
              before.status().isChecked() ? before.extent() : Analysis.Extent.NONE,
              List.of());
    }

    if (isBuilt) {
      gaps.addAll(otherResolutions(context, before, after, found));
    }

    for (ComparisonRequest floor : bothHaveTypes ? step.floors() : List.<ComparisonRequest>of()) {
      try (ComparisonContext older = context.between(floor, before)) {
        FloorCheck check = FloorCheck.of(Causes.of(older, Set.of()), found.changes);
        found.addFloor(older.before().version(), check.errors());
        gaps.addAll(check.gaps());
      }
    }
    found.finish(step.admits());
    found.undecided().ifPresent(gaps::add);
    return new Comparison(
        Analysis.of(
            Stream.concat(analysis.gaps().stream().map(shared::weigh), gaps.stream())
                .distinct()
                .toList(),
            analysis.usedNodeTypes(),
            analysis.extent(),
            analysis.rules()),
        found.changes,
        List.of(),
        List.of(),
        new ReleaseDiff(step.version(), step.directory(), step.allowed(), found.rows),
        Comparison.Repairs.NONE,
        null);
  }

  /**
   * What could not be loaded of the new release. One without types has lost them, which is a break.
   */
  private static List<Gap> unloaded(SharedGaps shared, LoadedPackage after) {
    return after.gaps().stream()
        .filter(
            gap ->
                !shared.isShared(gap)
                    && gap.kind() != Gap.Kind.NO_TYPES
                    && gap.kind() != Gap.Kind.HIDDEN_TYPES)
        .map(
            gap ->
                reworded(
                    gap,
                    gap.isEssential() && gap.kind() != Gap.Kind.SYNTAX_ERROR,
                    "in the new release"))
        .toList();
  }

  /** Whether neither release parses, and they are the same. */
  private static boolean isUnreadable(LoadedPackage before, SharedGaps shared) {
    return before.status() == Status.FAILED
        && before.gaps().stream().map(shared::weigh).noneMatch(Gap::isEssential);
  }

  /** Whether the engine has checked all that the sides would, and found no error in either. */
  private boolean hasNoErrors(
      ComparisonContext context, LoadedPackage before, LoadedPackage after) {
    boolean hasWrittenCode =
        !request.projects().isEmpty()
            || !request.tests().isEmpty()
            || !request.consumers().files().isEmpty();
    return !hasWrittenCode
        && Stream.of(before, after)
            .allMatch(
                loaded ->
                    isClean(context, loaded) && loaded.units().stream().noneMatch(Unit::isAmbient))
        && request
            .before()
            .closure()
            .dependencies()
            .equals(request.after().closure().dependencies())
        && before.usesNodeTypes() == after.usesNodeTypes()
        && ExampleCheck.agree(before, after);
  }

  /** The engine speaks for the sides only if it is the same compiler. */
  private boolean isClean(ComparisonContext context, LoadedPackage loaded) {
    return loaded.gaps().isEmpty()
        && loaded.extent().typeErrors() == 0
        && request.before().compiler().version().equals(context.engine().version());
  }

  /**
   * Compares the releases again for each group of users who get other files. Gives the new gaps.
   */
  private List<Gap> otherResolutions(
      ComparisonContext context, LoadedPackage before, LoadedPackage after, ReleaseFindings found) {
    List<Gap> gaps = new ArrayList<>();
    Set<List<Object>> known = new HashSet<>();
    Stream.of(before, after)
        .forEach(loaded -> loaded.gaps().forEach(gap -> known.add(placeOf(gap))));
    Set<List<List<Entry>>> compared =
        new HashSet<>(Set.of(List.of(before.entries(), after.entries())));
    JsonNode manifest = before.workspace().manifest();
    boolean hasConditionalImports =
        manifest.path("imports").valueStream().anyMatch(JsonNode::isObject);
    for (Resolution resolution :
        Resolution.of(
            manifest, after.workspace().manifest(), context.engine().version(), step.admits())) {
      ComparisonRequest theirs =
          request.between(
              resolution.applyTo(request.before()), resolution.applyTo(request.after()));
      CompilerOptions options = before.settings().with(resolution.options());
      List<Entry> entries = entriesOf(theirs.before(), options, context.engine());
      boolean isNew =
          compared.add(List.of(entries, entriesOf(theirs.after(), options, context.engine())))
              || hasConditionalImports;
      // A condition that leads to the sources serves the package's own build.
      boolean isForUsers = areDeclarations(entries) || !areDeclarations(before.entries());
      if (isNew && isForUsers && !entries.isEmpty()) {
        compareFor(resolution.users(), theirs, options, context, found, known)
            .forEach(gap -> gaps.add(reworded(gap, false, resolution.users())));
      }
    }
    return gaps;
  }

  private List<Gap> compareFor(
      String users,
      ComparisonRequest sides,
      CompilerOptions options,
      ComparisonContext outer,
      ReleaseFindings found,
      Set<List<Object>> known) {
    try (LoadedPackage before =
            LoadedPackage.load(sides.before().closure(), options, outer.engine());
        LoadedPackage after = LoadedPackage.load(sides.after().closure(), options, outer.engine());
        ComparisonContext context = outer.between(sides, before)) {
      before.takeUnresolvedSubpaths();
      after.takeUnresolvedSubpaths();
      SharedGaps shared = new SharedGaps(before, after);
      ReleaseFindings theirs = new ReleaseFindings(context, after);
      List<Gap> gaps = new ArrayList<>(before.gaps());
      gaps.addAll(unloaded(shared, after));
      gaps.addAll(theirs.addSurfaces());
      if (after.status().isChecked() && after.extent().typeErrors() > 0) {
        FloorCheck check = FloorCheck.of(Causes.of(context, theirs.causes()), theirs.changes);
        theirs.addErrors(check.errors());
        gaps.addAll(check.gaps());
      }
      found.addFor(users, theirs);
      return gaps.stream().filter(gap -> known.add(placeOf(gap))).map(shared::weigh).toList();
    }
  }

  private static List<Entry> entriesOf(WorldSpec world, CompilerOptions options, Engine engine) {
    Workspace workspace = new Workspace(world.closure());
    try (Snapshot snapshot = workspace.open(engine, options)) {
      return new EntryFinder(workspace).find(snapshot, options);
    }
  }

  private static Gap reworded(Gap gap, boolean isEssential, String where) {
    return new Gap(
        gap.kind(),
        isEssential,
        gap.subject(),
        gap.file(),
        gap.line(),
        where + ", " + gap.message());
  }

  private static List<Object> placeOf(Gap gap) {
    return List.of(gap.kind(), gap.file() == null ? gap.message() : gap.file(), gap.line());
  }

  private static boolean areDeclarations(List<Entry> entries) {
    return entries.stream().map(Entry::file).allMatch(EntryFinder::isDeclaration);
  }
}
