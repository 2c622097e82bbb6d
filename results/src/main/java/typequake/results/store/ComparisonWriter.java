package typequake.results.store;

import java.util.Map;
import typequake.results.Change;
import typequake.results.Comparison;
import typequake.results.Location;
import typequake.results.PackageInfo;
import typequake.results.Replay;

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

  public void addSample(int population, int drawn, long seed) {
    run.addSample(population, drawn, seed);
  }

  /** Takes the compilers' new answers too, for {@link StoredAnswers} to find in later runs. */
  public void add(PackageInfo info, Comparison comparison, Map<String, String> answers) {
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
    answers.forEach((key, answer) -> appenders.append("stored_answers", key, runId, answer));
    run.add(info, null, comparison.analysis(), comparison.changes());
  }

  private void addReplay(PackageInfo info, String changeId, Replay replay) {
    sources.add(replay.before().sources());
    sources.add(replay.after().sources());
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
        failure.isAfter(),
        failure.file(),
        failure.line(),
        failure.code(),
        failure.otherErrors());
  }
}
