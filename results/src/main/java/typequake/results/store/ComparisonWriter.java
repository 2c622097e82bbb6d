package typequake.results.store;

import static java.util.Objects.requireNonNull;
import static typequake.results.store.Records.orNulls;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.Analysis;
import typequake.model.ApiChange;
import typequake.model.Change;
import typequake.model.Comparison;
import typequake.model.FileChange;
import typequake.model.Ids;
import typequake.model.Location;
import typequake.model.PackageInfo;
import typequake.model.ReleaseDiff;
import typequake.model.Replay;
import typequake.model.Side;
import typequake.model.Slashes;
import typequake.model.SupportCell;

/** Writes the rows of a comparison. A package's rows reach the file in one commit. */
public final class ComparisonWriter {

  private final int runId;
  private final RunWriter run;
  private final Appenders appenders;
  private final SourceWriter sources;

  ComparisonWriter(int runId, RunWriter run, Appenders appenders, SourceWriter sources) {
    this.runId = runId;
    this.run = run;
    this.appenders = appenders;
    this.sources = sources;
  }

  /** Adds a compared package. */
  public void add(PackageInfo info, Comparison comparison) {
    // Reading a file can fail, so all are read before the first row is written.
    comparison.changes().stream()
        .flatMap(change -> Stream.ofNullable(change.replay()))
        .flatMap(replay -> Stream.of(replay.before(), replay.after()))
        .forEach(setup -> sources.add(setup.sources()));
    for (Change change : comparison.changes()) {
      if (change.replay() != null) {
        addReplay(info, change.id(), change.replay());
      }
    }
    for (Comparison.Probing probing : comparison.probes()) {
      Location at = probing.location();
      appenders.append(
          "stored_probes",
          runId,
          info.key(),
          at.file(),
          at.line(),
          at.symbol(),
          probing.compared(),
          probing.reason());
    }
    for (Comparison.Refusal refusal : comparison.removedOptions()) {
      appenders.append("stored_removed_options", runId, info.key(), refusal);
    }
    comparison.repairs().patches().forEach(patch -> addPatch(info, patch));
    for (Comparison.Remedy remedy : comparison.repairs().remedies()) {
      appenders.append("stored_remedies", runId, info.key(), remedy);
    }
    if (comparison.release() != null) {
      addRelease(info, comparison.release());
    }

    run.add(info, null, comparison.analysis(), comparison.changes(), comparison.errors());
  }

  /**
   * Adds a package with the cells of its support table, of which a gate checks the promised ones.
   */
  public void add(
      PackageInfo info,
      Analysis analysis,
      List<SupportCell> cells,
      Predicate<SupportCell> isPromised) {
    cells.stream()
        .flatMap(cell -> Stream.ofNullable(cell.failure()))
        .forEach(failure -> sources.add(failure.setup().sources()));
    int position = 0;
    for (SupportCell cell : cells) {
      appenders.append(
          "stored_support",
          runId,
          info.key(),
          Ids.of(List.of(info.name(), cell.compiler(), cell.setting())),
          ++position,
          cell.compiler(),
          cell.setting(),
          cell.result(),
          isPromised.test(cell),
          cell.message(),
          cellsOf(cell.failure()));
    }
    run.add(info, null, analysis);
  }

  private static @Nullable Object[] cellsOf(SupportCell.@Nullable Failure failure) {
    return failure == null
        ? new Object[6]
        : new Object[] {
          failure.file(),
          failure.line(),
          failure.code(),
          String.join("\n", failure.roots()),
          failure.setup().options(),
          failure.setup().sources().hash()
        };
  }

  private void addPatch(PackageInfo info, Comparison.Patch patch) {
    Comparison.Dependency owner = patch.dependency();
    for (FileChange file : patch.files()) {
      if (owner == null) {
        // A project is private, so neither its folder nor the rest of the file is kept.
        String path =
            Slashes.between(Path.of(requireNonNull(info.directory())), Path.of(file.path()));
        appenders.paths().hideAbove(Path.of(file.path()));
        String hunks =
            appenders.paths().storedLines(List.of(info.key(), path), UnifiedDiff.hunks(file));
        appenders.append("stored_edits", runId, info.key(), patch.clears(), path, hunks);
      } else {
        appenders.append(
            "stored_patches",
            runId,
            info.key(),
            owner.name(),
            owner.version(),
            patch.clears(),
            file.path(),
            file.before(),
            file.after(),
            String.join("\n", owner.places()));
      }
    }
  }

  private void addReplay(PackageInfo info, String changeId, Replay replay) {

    Replay.Failure failure = replay.failure();
    appenders.append(
        "stored_replays",
        runId,
        info.key(),
        changeId,
        String.join("\n", replay.roots()),
        replay.consumer(),
        replay.before().options(),
        replay.after().options(),
        replay.before().sources().hash(),
        replay.after().sources().hash(),
        failure.side() == Side.AFTER,
        failure.file(),
        failure.line(),
        failure.code(),
        failure.otherErrors(),
        failure.text());
  }

  private void addRelease(PackageInfo info, ReleaseDiff release) {
    appenders.append(
        "stored_releases",
        runId,
        info.key(),
        release.version(),
        appenders.paths().stored(release.directory()),
        release.allowed());
    for (ApiChange change : release.changes()) {
      appenders.append(
          "stored_api_changes",
          runId,
          info.key(),
          change.id(),
          change.effect(),
          change.kind(),
          change.name(),
          change.entry(),
          change.summary(),
          orNulls(ApiChange.Declared.class, change.before()),
          orNulls(ApiChange.Declared.class, change.after()),
          Stream.of(ApiChange.Mark.values()).map(change.marks()::contains).toArray(),
          change.compiler(),
          change.rank(),
          change.related(),
          change.hint(),
          change.causes());
    }
  }
}
