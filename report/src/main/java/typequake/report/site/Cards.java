package typequake.report.site;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static typequake.queries.Resources.reportSql;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.Flip;
import typequake.model.Side;
import typequake.model.Witness;
import typequake.queries.OutputFolder;
import typequake.queries.Run;
import typequake.queries.StoredFinding;
import typequake.queries.replay.ReplayReader;
import typequake.queries.replay.StoredReplay;
import typequake.queries.replay.StoredReplay.World;
import typequake.queries.text.Plain;
import typequake.report.ReplayScript;
import typequake.report.ReplayScript.Trial;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** The runs of {@code tsc} with which a reader replays each card of a site. */
public final class Cards {
  private final Run run;
  private final CardFiles files;
  private final Map<String, Row> replays = new HashMap<>();
  private final Map<String, String> pages = new HashMap<>();

  Cards(Database database, Run run, OutputFolder folder) {
    this.run = run;
    files = new CardFiles(database, run, folder);
    database.forEach(
        "FROM (%s) WHERE run_id = ?"
            .formatted(reportSql(run.isSupport() ? "replay-cells" : "replay-changes")),
        row -> replays.put(row.text("package_key") + row.text("id"), row.copy()),
        run.id());
  }

  /** That of a failing cell, or both sides of a change. Empty for a change without a replay. */
  public List<Trial> of(String packageKey, String id) {
    Row row = replays.get(packageKey + id);
    if (row == null) {
      return List.of();
    }
    StoredReplay replay = ReplayReader.withoutSources(row);
    if (run.isSupport()) {
      return List.of(trial(replay, Side.AFTER, row.text("source_set"), true));
    }
    return Stream.of(Side.values())
        .map(
            side ->
                trial(
                    replay,
                    side,
                    row.text(side.pick("sources_before", "sources_after")),
                    row.flag("fails_after") == (side == Side.AFTER)))
        .toList();
  }

  /** That of its witness, and one under the other setting if an option decides it. */
  public List<Trial> of(StoredFinding finding) {
    Witness witness = finding.witness();
    if (witness == null) {
      return List.of();
    }
    String root = Witness.fileOf(witness.source());
    String setup =
        files.setup(finding.sourceSet(), Side.BEFORE) + ReplayScript.write(root, witness.source());
    ObjectNode options = ReplayReader.options(witness.options());
    String label = "TypeScript " + run.compiler();
    Flip flip = finding.isProven() ? finding.flip() : null;
    List<Trial> trials = new ArrayList<>();
    trials.add(
        new Trial(
            new World(label + setting(flip, true), run.compiler(), options, Map.of()),
            List.of(root),
            setup,
            finding.isProven() ? "reports " + finding.code() : "leaves it undecided"));
    if (flip != null) {
      ObjectNode other = options.deepCopy().put(flip.option(), !flip.failingValue());
      // The compiler refuses exact optional properties without null checks.
      if (flip.equals(new Flip("strictNullChecks", true))) {
        other.remove("exactOptionalPropertyTypes");
      } else if (flip.equals(new Flip("exactOptionalPropertyTypes", false))) {
        other.put("strictNullChecks", true);
      }
      trials.add(
          new Trial(
              new World(label + setting(flip, false), run.compiler(), other, Map.of()),
              List.of(root),
              setup,
              "lacks that error"));
    }
    return trials;
  }

  /** A trial's options as a line, such as {@code strict, target es2022, skipLibCheck false}. */
  public static String options(Trial trial) {
    return Plain.line(
        trial.world().options().properties().stream()
            .map(option -> option.getKey() + value(option.getValue()))
            .collect(joining(", ")));
  }

  /** The address of a change's card, from the top. */
  public String link(String packageKey, String id) {
    return requireNonNull(pages.get(packageKey + id), id) + "#" + id;
  }

  void place(Figure change, String page) {
    pages.put(change.raw("package_key") + change.raw("id"), page);
  }

  private Trial trial(StoredReplay replay, Side side, String sourceSet, boolean fails) {
    World world = replay.world(side);
    return new Trial(
        world,
        replay.roots(),
        files.setup(sourceSet, side) + ReplayScript.write(world.files()),
        ReplayScript.outcome(replay.error(), fails));
  }

  private static String setting(@Nullable Flip flip, boolean failing) {
    return flip == null
        ? ""
        : " with " + flip.option() + (flip.failingValue() == failing ? " on" : " off");
  }

  private static String value(JsonNode value) {
    return value.booleanValue() ? "" : " " + value.toString().replace("\"", "");
  }
}
