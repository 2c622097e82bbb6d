package typequake.compare;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.LoadedPackage;
import typequake.model.Gap;
import typequake.model.PackageNames;
import typequake.model.closure.Placement;

/** Tells which gaps of the earlier release can hide no break of the new one. */
final class SharedGaps {
  private static final List<String> OF_RESOLUTION =
      List.of("type", "main", "types", "typings", "exports", "imports", "typesVersions");

  private final LoadedPackage before;
  private final LoadedPackage after;
  private final Set<Object> inBefore;
  private final Set<Object> inAfter;
  private @Nullable Boolean hidesChange;

  SharedGaps(LoadedPackage before, LoadedPackage after) {
    this.before = before;
    this.after = after;
    inBefore = before.gaps().stream().map(SharedGaps::causeOf).collect(Collectors.toSet());
    inAfter = after.gaps().stream().map(SharedGaps::causeOf).collect(Collectors.toSet());
  }

  /** Whether both releases have it, if on other lines. */
  boolean isShared(Gap gap) {
    return inBefore.contains(causeOf(gap)) && inAfter.contains(causeOf(gap));
  }

  /** The gap, or a remark in its place if it hides nothing. */
  Gap weigh(Gap gap) {
    if (!inBefore.contains(causeOf(gap)) || !isHarmless(gap)) {
      return gap;
    }
    String lead = isShared(gap) ? "in both releases, " : "in the earlier release, ";
    return new Gap(
        Gap.Kind.REMARK, false, gap.subject(), gap.file(), gap.line(), lead + gap.message());
  }

  private boolean isHarmless(Gap gap) {
    return switch (gap.kind()) {
      case NO_TYPES -> isMended();
      case HIDDEN_TYPES -> isMended() || (isBuilt() && isSame());
      // Users could not import what was missing.
      case MISSING_FILE -> !gap.isEssential() || (isPublished() && isMended());
      case SYNTAX_ERROR ->
          isSame()
              || (!gap.isEssential() && isShared(gap) && !differs(path -> path.equals(gap.file())));
      case UNRESOLVED -> isSame() || !hidesChange();
      default -> false;
    };
  }

  /** Whether users get types only now. A folder that is not built says nothing of what they got. */
  private boolean isMended() {
    return isBuilt() && after.status().isChecked();
  }

  private boolean isBuilt() {
    return isPublished() || new EntryFinder(before.workspace()).isBuilt();
  }

  private boolean isPublished() {
    return before.workspace().root().published() != null;
  }

  private boolean isSame() {
    JsonNode old = before.workspace().manifest();
    JsonNode next = after.workspace().manifest();
    return !differs(EntryFinder::isSource)
        && OF_RESOLUTION.stream().allMatch(field -> old.path(field).equals(next.path(field)))
        && dependenciesOf(before).equals(dependenciesOf(after))
        && !movesAbsentDependency();
  }

  private boolean hidesChange() {
    if (hidesChange == null) {
      List<Gap> foreign =
          Stream.concat(before.gaps().stream(), after.gaps().stream())
              .filter(gap -> gap.kind() == Gap.Kind.UNRESOLVED)
              .filter(gap -> gap.file() != null && gap.file().startsWith("node_modules/"))
              .toList();
      hidesChange =
          !before.status().isChecked()
              || !after.status().isChecked()
              || movesAbsentDependency()
              || (!foreign.isEmpty() && !dependenciesOf(before).equals(dependenciesOf(after)))
              || changesUnloadedFile()
              || BlindSpots.hideChange(before, after, !foreign.isEmpty());
    }
    return hidesChange;
  }

  /** An import that does not resolve may be meant for such a file. */
  private boolean changesUnloadedFile() {
    Set<String> loaded = Set.copyOf(before.program().fileNames());
    return differs(
        path ->
            EntryFinder.isDeclaration(path)
                && before.workspace().root().files().containsKey(path)
                && !loaded.contains(before.workspace().absolute(path)));
  }

  /** Whether it asks for another version of a package that it imports, and that is not there. */
  private boolean movesAbsentDependency() {
    JsonNode old = before.workspace().manifest().path("dependencies");
    JsonNode next = after.workspace().manifest().path("dependencies");
    return Stream.concat(
            before.dangling().stream().flatMap(List::stream),
            before.needs().stream().map(LoadedPackage.Need::missing))
        .map(missing -> PackageNames.packageIn(missing.name()))
        .flatMap(name -> Stream.of(name, PackageNames.twin(name)))
        .anyMatch(name -> old.has(name) && !old.path(name).equals(next.path(name)));
  }

  private boolean differs(Predicate<String> paths) {
    return !before
        .workspace()
        .root()
        .hashesOf(paths)
        .equals(after.workspace().root().hashesOf(paths));
  }

  private static Set<Placement> dependenciesOf(LoadedPackage loaded) {
    return Set.copyOf(loaded.workspace().closure().dependencies());
  }

  private static Object causeOf(Gap gap) {
    return List.of(gap.kind(), gap.message().replace(gap.file() + ":" + gap.line() + ": ", ""));
  }
}
