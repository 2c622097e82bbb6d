package typequake.results.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.Analysis;
import typequake.model.ApiChange;
import typequake.model.Change;
import typequake.model.Comparison;
import typequake.model.Ids;
import typequake.model.Location;
import typequake.model.PackageInfo;
import typequake.model.ReleaseDiff;
import typequake.model.Replay;
import typequake.model.Side;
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
      appenders.append(
          "stored_removed_options",
          runId,
          info.key(),
          refusal.config(),
          refusal.option(),
          refusal.code(),
          refusal.message());
    }
    for (Comparison.Patch patch : comparison.patches()) {
      patch
          .files()
          .forEach(
              file ->
                  appenders.append(
                      "stored_patches",
                      runId,
                      info.key(),
                      patch.dependency(),
                      patch.version(),
                      patch.clears(),
                      file.path(),
                      file.before(),
                      file.after()));
    }
    if (comparison.release() != null) {
      addRelease(info, comparison.release());
    }

    run.add(info, null, comparison.analysis(), comparison.changes());
  }

  /** The same for the cells of a support table. The test tells those that a gate holds it to. */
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
      String id = Ids.of(List.of(info.name(), cell.compiler(), cell.setting()));
      List<@Nullable Object> values =
          new ArrayList<>(
              Arrays.<Object>asList(
                  runId,
                  info.key(),
                  id,
                  ++position,
                  cell.compiler(),
                  cell.setting(),
                  cell.result(),
                  isPromised.test(cell)));
      values.add(cell.message());
      SupportCell.Failure failure = cell.failure();
      if (failure == null) {
        values.addAll(Collections.nCopies(6, null));
      } else {
        values.addAll(
            List.of(
                failure.file(),
                failure.line(),
                failure.code(),
                String.join("\n", failure.roots()),
                failure.setup().options(),
                failure.setup().sources().hash()));
      }
      appenders.append("stored_support", values.toArray());
    }
    run.add(info, null, analysis);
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
        failure.otherErrors());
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
      List<@Nullable Object> values =
          new ArrayList<>(
              Arrays.<Object>asList(
                  runId,
                  info.key(),
                  change.id(),
                  change.effect(),
                  change.kind(),
                  change.name(),
                  change.entry(),
                  change.summary()));
      for (ApiChange.Declared side : Arrays.asList(change.before(), change.after())) {
        values.addAll(
            side == null
                ? Collections.nCopies(3, null)
                : Arrays.asList(side.file(), side.line(), side.text()));
      }
      Stream.of(ApiChange.Mark.values()).forEach(mark -> values.add(change.marks().contains(mark)));
      values.add(change.compiler());
      appenders.append("stored_api_changes", values.toArray());
    }
  }
}
